using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Baselines;

/// <summary>A setting of a smoothing method that is either given, or null and left to the fit.</summary>
internal static class SmoothingConstant
{
    public static double? Check(double? value, string name) => value is double given ? Guard.InRange(given, 0, 1, name) : null;

    /// <summary>The settings that are given, each as <c>name: value</c>.</summary>
    public static IEnumerable<string> Describe(params (string Name, double? Value)[] settings) =>
        settings.Where(setting => setting.Value is not null).Select(setting => Invariant($"{setting.Name}: {setting.Value:G6}"));
}
