using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Speed.Commands;

/// <summary>Runs the scripts of the peers.</summary>
/// <param name="path">The interpreter.</param>
internal sealed class Python(string path)
{
    /// <summary>Runs a report, and says what to install if a script fails.</summary>
    public static int Report(string[] path, string packages, Action<Python> report)
    {
        string python = path is [string given] ? given : "/usr/bin/python3";
        try
        {
            report(new(python));
            return 0;
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            Console.Error.WriteLine($"{error.Message} The peers need {python} with its packages: apt-get install {packages}");
            return 1;
        }
    }

    /// <summary>The numbers that a script prints. Its first argument is a file of the values.</summary>
    public double[] Run(string script, double[] values, params object[] arguments)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(file, MemoryMarshal.AsBytes(values.AsSpan()));
            string[] all = ["-B", Path.Combine(AppContext.BaseDirectory, script), file, .. arguments.Select(argument => FormattableString.Invariant($"{argument}"))];
            using Process process = Process.Start(new ProcessStartInfo(path, all) { RedirectStandardOutput = true })!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? Array.ConvertAll(output.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture))
                : throw new InvalidOperationException($"{script} failed.");
        }
        finally
        {
            File.Delete(file);
        }
    }
}
