using System.Diagnostics;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Tests.Series;

public class FileOwnerTests
{
    [RootOnLinuxFact]
    public void A_replaced_file_keeps_its_owner()
    {
        string path = Path.GetTempFileName();
        try
        {
            Run("chown", "1234:5678", path);

            AtomicFile.WriteText(path, writer => writer.Write("later"));

            Assert.Equal(("1234:5678", "later"), (Run("stat", "-c", "%u:%g", path), File.ReadAllText(path)));
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static string Run(string command, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(command, arguments) { RedirectStandardOutput = true });
        string output = process.StandardOutput.ReadToEnd().Trim();
        process.WaitForExit();
        return output;
    }

    private sealed class RootOnLinuxFactAttribute : FactAttribute
    {
        public RootOnLinuxFactAttribute() =>
            Skip = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? null : "Only root on Linux can give a file away.";
    }
}
