using Studies.Frame;

namespace Studies;

internal static class Program
{
    public static Study[] Studies { get; } =
    [
    ];

    private static Task<int> Main(string[] args) => new CommandLine(Studies, Console.Out, Console.Error).RunAsync(args);
}
