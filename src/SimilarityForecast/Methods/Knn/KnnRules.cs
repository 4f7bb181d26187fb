using SimilarityForecast.Distances;
using SimilarityForecast.Ensembles;
using SimilarityForecast.Internal;
using SimilarityForecast.Seasonality;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>What the kNN predictors' records share: their checks, their default window and how they print.</summary>
internal static class KnnRules
{
    private const int WindowWithoutPeriod = 12;

    public static KnnModel Fit(IKnnPredictor predictor, ReadOnlySpan<double> series) => new(series, predictor.SettingsFor(series));

    public static int Window(int window, int shortest = 1) => Guard.InRange(window, shortest, Limits.Window);

    public static int Neighbors(int neighbors) => Guard.InRange(neighbors, 1, Limits.Neighbors);

    public static IDistance Distance(IDistance value) =>
        Guard.NotNull(value, "a distance such as DistanceMeasure.Euclidean", nameof(Distance));

    public static IEnsembleFunction Ensemble(IEnsembleFunction value) =>
        Guard.NotNull(value, "an ensemble function such as EnsembleFunction.Mean", nameof(Ensemble));

    /// <summary>The series' period; or without one of at least 3, a window of 12, shortened to leave three candidates.</summary>
    /// <param name="series">The values.</param>
    /// <param name="windowsLost">How many windows' worth of the series start no candidate.</param>
    public static int WindowFrom(ReadOnlySpan<double> series, int windowsLost)
    {
        Guard.Series(series, (2 * windowsLost) + 1, "the shortest window, 2,");
        return Period.Detect(series) is int period and >= 3
            ? period
            : Math.Clamp((series.Length - 3) / windowsLost, 2, WindowWithoutPeriod);
    }

    public static string Print(string name, int window, int neighbors, IDistance distance, IEnsembleFunction ensemble) => Print(
        name,
        (nameof(window), window, null),
        (nameof(neighbors), neighbors, null),
        (nameof(distance), distance, DistanceMeasure.Euclidean),
        (nameof(ensemble), ensemble, EnsembleFunction.Mean));

    /// <summary>A predictor's name with those of its settings that differ from their defaults.</summary>
    public static string Print(string name, params (string Name, object? Value, object? Default)[] settings)
    {
        string[] changed = [.. settings.Where(s => !Equals(s.Value, s.Default)).Select(s => Invariant($"{s.Name}: {s.Value}"))];
        return changed.Length == 0 ? name : $"{name}({string.Join(", ", changed)})";
    }
}
