namespace SimilarityForecast.Fleet.Wire;

/// <summary>A <see cref="PredictiveDistribution"/>. Its quantiles at the knots are all that is ever read of its quantile function.</summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-distribution")]
internal sealed record PackedDistribution(
    (double Least, double Most, bool NeverFalls, bool[] Closed) Bounds,
    double[]? Knots,
    (double Level, double[] Lower, double[] Upper)[] Intervals)
{
    public static PackedDistribution Of(PredictiveDistribution distribution) => new(
        (distribution.Bounds.Least, distribution.Bounds.Most, distribution.Bounds.NeverFalls, distribution.Bounds.Closed),
        distribution.Intervals.Count > 0 ? distribution.Quantiles?.ToTable() : null,
        [.. distribution.Intervals.Select(band => (band.Level, band.Lower, band.Upper))]);

    public PredictiveDistribution Unpack() => new()
    {
        Bounds = new(Bounds.Least, Bounds.Most, Bounds.NeverFalls) { Closed = Bounds.Closed },
        Quantiles = Knots is null ? null : QuantileFunction.FromTable(Knots),
        Intervals = Array.ConvertAll(Intervals, band => new PredictionInterval(band.Level, band.Lower, band.Upper)),
    };
}
