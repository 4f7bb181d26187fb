using System.CommandLine;
using System.Globalization;

namespace Forecaster.Settings;

/// <summary>Reads the levels of intervals.</summary>
internal static class Levels
{
    /// <summary>The levels, each between 0 and 1; empty for "none", and null if the option is not given.</summary>
    public static double[]? Read(ParseResult arguments, Option<string[]> option) => arguments.Items(option) switch
    {
        [] => null,
        [string only] when only.Equals("none", StringComparison.OrdinalIgnoreCase) => [],
        string[] items => [.. items.Select(Level).Distinct()],
    };

    /// <summary>Reads 80, 80% or 0.8.</summary>
    private static double Level(string text) =>
        double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double level) && level is > 0 and < 100
            ? level < 1 && !text.EndsWith('%') ? level : level / 100
            : throw new Refusal($"--levels holds '{text}', but it must be percents between 0 and 100, such as 80,95, or none.");
}
