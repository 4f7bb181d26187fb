using SimilarityForecast.Internal;

namespace SimilarityForecast.Baselines;

/// <summary>Repeats the last value.</summary>
public sealed record Naive : IPredictor
{
    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series)
    {
        Guard.Series(series);
        return new Model(series[^1]);
    }

    /// <summary>The method's name.</summary>
    public override string ToString() => nameof(Naive);

    private sealed class Model(double last) : BaselineModel(nameof(Naive))
    {
        protected override double Ahead(int steps) => last;

        protected override void Observe(double value) => last = value;
    }
}
