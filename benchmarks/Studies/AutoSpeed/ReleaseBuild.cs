using System.ComponentModel;
using System.Diagnostics;
using System.Formats.Tar;
using SimilarityForecast;
using Studies.Frame;

namespace Studies.AutoSpeed;

/// <summary>Builds the core of a commit in the current folder's repository.</summary>
internal static class ReleaseBuild
{
    /// <summary>Returns the folder of the built library, which is within the given one and is kept for later runs.</summary>
    public static string Of(string commit, string folder)
    {
        string hash = Run("git", "rev-parse", "--verify", "--end-of-options", $"{commit}^{{commit}}");

        // It gets today's version, which is the one that this program asks for.
        string version = typeof(AutoKnn).Assembly.GetName().Version!.ToString(3);
        string built = Path.GetFullPath(Path.Combine(folder, $"{hash}-{version}"));
        if (File.Exists(Path.Combine(built, "SimilarityForecast.dll")))
        {
            return built;
        }

        DirectoryInfo sources = Directory.CreateTempSubdirectory("release");
        try
        {
            string archive = Path.Combine(sources.FullName, "sources.tar");
            Run("git", "-C", Run("git", "rev-parse", "--show-toplevel"), "archive", "--output", archive, hash);
            TarFile.ExtractToDirectory(archive, sources.FullName, overwriteFiles: false);
            Run(
                "dotnet",
                ["build", Path.Combine(sources.FullName, "src", "SimilarityForecast"), "-c", "Release", "-f", "net10.0", "-o", built,
                "-v:quiet", "-nodeReuse:false", "-p:RunAnalyzers=false", "-p:CopyLocalLockFileAssemblies=true", $"-p:Version={version}"]);
            return built;
        }
        finally
        {
            sources.Delete(recursive: true);
        }
    }

    private static string Run(string program, params string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd().Trim();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new StudyException($"Building the release needs a full clone. {program} said: {errors.Result}{output}");
        }
        catch (Win32Exception)
        {
            throw new StudyException($"Building the release needs {program}, which is not installed.");
        }
    }
}
