using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Baselines;

/// <summary>Repeats the last cycle.</summary>
public sealed record SeasonalNaive : IPredictor
{
    /// <summary>Creates the predictor.</summary>
    /// <param name="period">The number of values in a cycle, from 1 to 100,000.</param>
    public SeasonalNaive(int period) => Period = period;

    /// <summary>The number of values in a cycle.</summary>
    public int Period { get; init => field = Guard.InRange(value, 1, Limits.Window, "period"); }

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series)
    {
        Guard.Series(series, Period, Invariant($"a period of {Period}"));
        return new Model(series[^Period..].ToArray());
    }

    /// <summary>The method's name and settings.</summary>
    public override string ToString() => Invariant($"SeasonalNaive(period: {Period})");

    private sealed class Model : BaselineModel
    {
        private readonly Cycle _latest;

        public Model(double[] latest)
            : base(nameof(SeasonalNaive))
        {
            _latest = new Cycle(latest);
            Period = latest.Length;
        }

        protected override double Ahead(int steps) => _latest.Ahead(steps);

        protected override void Observe(double value) => _latest.Advance(value);
    }
}
