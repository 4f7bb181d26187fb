using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;

namespace Studies.Frame;

/// <summary>One rival of a script in benchmarks/peers, which the build copies beside the program.</summary>
internal sealed class RivalScript(string program, string script, string rival)
{
    private const int MissingPackage = 3;

    private const string DebianPython = "/usr/bin/python3";

    public static readonly Option<string> Rscript = new("--rscript") { Description = "The program that runs R scripts", DefaultValueFactory = _ => "Rscript" };

    public static readonly Option<string> Python = new("--python")
    {
        Description = "The Python that has scikit-learn, PyTorch, XGBoost, statsforecast or mlforecast, as the rival needs",
        DefaultValueFactory = _ => File.Exists(DebianPython) ? DebianPython : "python3",
    };

    /// <summary>Has the script write its forecasts to a file. Returns what stood in the way, or null.</summary>
    public string? Run(string folder, string file, int seriesCount, IProgress<double> progress, CancellationToken cancellationToken)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "peers", script), rival, Path.GetFullPath(folder), Path.GetFullPath(file)];
        using var process = new Process();
        process.StartInfo = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            return $"{program} is not installed";
        }

        // The command returns as soon as it is cancelled, so the script has to be stopped by the cancelling thread.
        using CancellationTokenRegistration stop = cancellationToken.Register(() => process.Kill(entireProcessTree: true));
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        for (int done = 1; process.StandardOutput.ReadLine() is not null; done++)
        {
            progress.Report((double)done / seriesCount);
        }

        process.WaitForExit();
        cancellationToken.ThrowIfCancellationRequested();
        string lastError = errors.Result.Trim().Split('\n')[^1];
        return process.ExitCode switch
        {
            0 => null,
            MissingPackage => $"a package is not installed ({lastError})",
            _ => $"{script} ended with exit code {process.ExitCode} ({lastError})",
        };
    }
}
