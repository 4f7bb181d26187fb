namespace SimilarityForecast.Validation;

/// <summary>A forecast from a past origin, beside what came.</summary>
/// <param name="Origin">The number of values that it saw.</param>
/// <param name="Forecast">The forecast, which reaches at least as far as <paramref name="Actual"/>.</param>
/// <param name="Actual">The values that followed, up to a horizon of them, with NaN for a gap.</param>
internal sealed record TrackRow(int Origin, Forecast Forecast, double[] Actual)
{
    /// <summary>The number of steps that can be scored, gaps included.</summary>
    public int Steps => Actual.Length;

    /// <summary>By how much the series exceeded the forecast at a step, from 0; NaN at a gap.</summary>
    public double Error(int step) => Actual[step] - Forecast.Values[step];
}

/// <summary>A forecaster's out-of-sample errors: a row for each past origin, earliest first, and a column for each step.</summary>
/// <remarks>Weights, bands, scenarios and backtests all read it. <see cref="RollingOrigins"/> makes it.</remarks>
internal sealed record TrackRecord(TrackRow[] Rows)
{
    public static TrackRecord Empty { get; } = new([]);

    /// <summary>The number of errors that are known.</summary>
    public int Count => Rows.Sum(row => row.Steps - row.Actual.AsSpan().Count(double.NaN));
}
