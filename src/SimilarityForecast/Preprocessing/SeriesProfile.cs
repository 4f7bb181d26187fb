using SimilarityForecast.Data;
using SimilarityForecast.Seasonality;

namespace SimilarityForecast.Preprocessing;

/// <summary>What is decided about a series once, when a model is trained. Everything after reads it.</summary>
/// <param name="Launch">The number of zeros before the series began.</param>
/// <param name="Offset">The index of the first value that is learned from.</param>
/// <param name="Seasons">Its seasons, those that it is too short for included.</param>
/// <param name="Transform">The scale on which effects add up.</param>
/// <param name="ZeroShare">The share of its values that are 0.</param>
internal sealed record SeriesProfile(int Launch, int Offset, Seasons Seasons, Transform Transform, double ZeroShare)
{
    /// <summary>Whether most of its values are 0, and none is negative.</summary>
    public bool IsIntermittent => Transform.IsLog && ZeroShare > 0.5;

    /// <summary>From 0 to 1, how near it is to that. A mean of medians is then no median.</summary>
    public double Sparseness => Transform.IsLog ? Numerics.Ramp.Between(ZeroShare, 0.35, 0.65) : 0;

    /// <summary>The profile of a series, with the period that the user gave, if any.</summary>
    public static SeriesProfile Of(Observations series, int? period)
    {
        int launch = Preprocessing.Launch.Of(series.Values);
        return Of(series, launch, SeasonFinder.Find(series, period, launch));
    }

    /// <summary>The profile of a series that takes its seasons from its pool.</summary>
    public static SeriesProfile Of(Observations series, Seasons seasons) => Of(series, Preprocessing.Launch.Of(series.Values), seasons);

    private static SeriesProfile Of(Observations series, int launch, Seasons seasons)
    {
        int offset = Math.Max(launch, series.Length - seasons.Kept);
        ReadOnlySpan<double> values = series.Values[offset..];
        return new(launch, offset, seasons, Transform.Fit(values), (double)values.Count(0.0) / values.Length);
    }
}
