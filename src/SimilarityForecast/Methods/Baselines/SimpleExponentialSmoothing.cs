using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Baselines;

/// <summary>Forecasts every step as the level, a mean of the observations whose weights fall off exponentially with age.</summary>
public sealed record SimpleExponentialSmoothing : IPredictor
{
    /// <summary>The weight of each new observation, from 0 to 1; null to fit it by least squares.</summary>
    public double? Alpha { get; init => field = SmoothingConstant.Check(value, nameof(Alpha)); }

    /// <summary>The level before the first value. If null, it is fitted with alpha, or is the first value where alpha is given.</summary>
    public double? InitialLevel { get; init => field = value is double level ? Guard.Value(level, nameof(InitialLevel)) : null; }

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => new Model(Start(series).After(series));

    /// <summary>This predictor with the alpha and the initial level that <see cref="Fit"/> chooses for a series.</summary>
    /// <param name="series">Evenly spaced, finite values, oldest first.</param>
    public SimpleExponentialSmoothing Estimate(ReadOnlySpan<double> series)
    {
        LevelSmoothing start = Start(series);
        return this with { Alpha = start.Alpha, InitialLevel = Math.Clamp(start.Level, -Limits.Magnitude, Limits.Magnitude) };
    }

    /// <summary>The method's name and the settings that are given.</summary>
    public override string ToString() =>
        nameof(SimpleExponentialSmoothing)
        + (Alpha is null && InitialLevel is null
            ? ""
            : $"({string.Join(", ", SmoothingConstant.Describe(("alpha", Alpha), ("initial level", InitialLevel)))})");

    private LevelSmoothing Start(ReadOnlySpan<double> series)
    {
        Guard.Series(series);
        return Alpha is double alpha
            ? new LevelSmoothing(alpha, InitialLevel ?? series[0])
            : LevelSmoothing.Estimate(series.ToArray(), InitialLevel);
    }

    private sealed class Model(LevelSmoothing state) : BaselineModel(nameof(SimpleExponentialSmoothing))
    {
        protected override double Ahead(int steps) => state.Level;

        protected override void Observe(double value) => state = state.After(value);
    }
}
