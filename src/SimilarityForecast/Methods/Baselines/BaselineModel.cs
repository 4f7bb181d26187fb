using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Baselines;

/// <summary>What the baselines' models share: the checks around a state that gives each step by a formula.</summary>
/// <param name="method">The predictor's name.</param>
internal abstract class BaselineModel(string method) : IForecastModel
{
    /// <inheritdoc cref="Forecast.Period"/>
    protected int? Period { get; init; }

    /// <inheritdoc cref="Forecast.Fallback"/>
    protected Note? Note { get; init; }

    public Forecast Predict(int horizon)
    {
        double[] values = new double[Guard.Horizon(horizon)];
        for (int i = 0; i < horizon; i++)
        {
            values[i] = Ahead(i + 1);
            if (!double.IsFinite(values[i]))
            {
                throw Guard.OutOfRange(nameof(horizon), horizon, Invariant($"at most {i}, since the forecast overflows after that"));
            }
        }

        return new Forecast(values) { Explanation = new() { Period = Period, Method = method }, Notes = Note.List(Note) };
    }

    public void Append(double value) => Observe(Guard.Value(value));

    /// <summary>The forecast a number of steps after the last observation, from 1.</summary>
    protected abstract double Ahead(int steps);

    /// <summary>Takes in the next observation, or throws and changes nothing.</summary>
    protected abstract void Observe(double value);
}
