using SimilarityForecast.Internal;

namespace SimilarityForecast.Baselines;

/// <summary>Extends the line through the first and the last value.</summary>
public sealed record Drift : IPredictor
{
    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series)
    {
        Guard.Series(series, 2, "a drift");
        return new Model(series[0], series[^1], series.Length - 1);
    }

    /// <summary>The method's name.</summary>
    public override string ToString() => nameof(Drift);

    private sealed class Model(double first, double last, long stepsBetween) : BaselineModel(nameof(Drift))
    {
        protected override double Ahead(int steps) => last + (steps * (last - first) / stepsBetween);

        protected override void Observe(double value) => (last, stepsBetween) = (value, stepsBetween + 1);
    }
}
