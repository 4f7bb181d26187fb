using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Baselines;

/// <summary>Forecasts every step as the mean of the latest observations.</summary>
public sealed record MovingAverage : IPredictor
{
    /// <summary>Creates the predictor.</summary>
    /// <param name="window">The number of values averaged, from 1 to 100,000.</param>
    public MovingAverage(int window) => Window = window;

    /// <summary>The number of values averaged.</summary>
    public int Window { get; init => field = Guard.InRange(value, 1, Limits.Window, "window"); }

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series)
    {
        Guard.Series(series, Window, Invariant($"a window of {Window}"));
        return new Model(new Queue<double>(series[^Window..].ToArray()));
    }

    /// <summary>The method's name and settings.</summary>
    public override string ToString() => Invariant($"MovingAverage(window: {Window})");

    private sealed class Model(Queue<double> latest) : BaselineModel(nameof(MovingAverage))
    {
        private double _mean = Mean(latest);

        protected override double Ahead(int steps) => _mean;

        protected override void Observe(double value)
        {
            latest.Dequeue();
            latest.Enqueue(value);

            // Summed anew, because a running sum would keep the rounding error of a spike that has left the window.
            _mean = Mean(latest);
        }

        /// <summary>Measured from the first value, so that equal values give exactly that value.</summary>
        private static double Mean(Queue<double> values)
        {
            double first = values.Peek();
            return first + values.Average(value => value - first);
        }
    }
}
