using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Uncertainty;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>What a forecast with intervals says beyond its bands: whole paths, each step's distribution, and coarser periods.</summary>
public static class ScenarioExtensions
{
    /// <summary>
    /// Draws 1,000 equally likely paths, the same at every call. Each step keeps the forecast's own distribution and bounds, and the steps
    /// move together as past errors did. The paths of a series of whole numbers are whole.
    /// </summary>
    /// <param name="forecast">A forecast with intervals, of at most 50,000 steps.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidOperationException">The forecast has no intervals, or too many steps.</exception>
    public static Scenarios Simulate(this Forecast forecast, CancellationToken cancellationToken = default)
    {
        NeedIntervals(forecast, "scenarios");
        if (forecast.Values.Length > Scenarios.MostSteps)
        {
            throw new InvalidOperationException(
                Invariant($"The forecast has {forecast.Values.Length} steps, but {Scenarios.Count} paths take a horizon of at most ")
                + Invariant($"{Scenarios.MostSteps}; forecast fewer steps, or resample the series to a coarser frequency."));
        }

        return forecast.Distribution.Paths is { } paths ? paths(cancellationToken) : PathSampler.Draw(forecast, cancellationToken);
    }

    /// <summary>The distribution of one step. Its tails go on past the bands, so it also tells how rare a reading is.</summary>
    /// <param name="forecast">A forecast with intervals.</param>
    /// <param name="step">The step, from 0 as in <see cref="Forecast.Values"/>.</param>
    /// <exception cref="InvalidOperationException">The forecast has no intervals.</exception>
    public static Distribution DistributionAt(this Forecast forecast, int step)
    {
        NeedIntervals(forecast, "distributions");
        Guard.InRange(step, 0, forecast.Values.Length - 1);
        if (forecast.Distribution.Paths is { } paths)
        {
            return Distribution.OfSample([.. paths(default).Steps[step]]);
        }

        QuantileFunction quantiles = forecast.Distribution.Quantiles!;
        return new StepQuantiles(quantiles, forecast.Distribution.Bounds, quantiles.IsRounded).At(forecast.Dates.ModelStep(step));
    }

    /// <summary>
    /// The forecast by coarser periods, such as days by month, with bands from its scenarios. Each value is the mean of its paths.
    /// A period that has begun includes its known values, and one that the horizon does not finish is left out.
    /// </summary>
    /// <param name="forecast">A forecast with intervals and dates.</param>
    /// <param name="every">The periods, which start as in <see cref="TimeSeries.Resample"/>.</param>
    /// <param name="aggregate">What the steps of a period become.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The periods are shorter than a step, or the horizon finishes none.</exception>
    /// <exception cref="InvalidOperationException">The forecast has no intervals, or no dates.</exception>
    public static Forecast Resample(
        this Forecast forecast, Frequency every, Aggregate aggregate = Aggregate.Sum, CancellationToken cancellationToken = default)
    {
        NeedIntervals(forecast, "totals by period");
        var periods = new CoarserPeriods(forecast, Guard.NotNull(every, "a frequency such as Frequency.Monthly"));
        return periods.Forecast(forecast.Simulate(cancellationToken), Guard.Defined(aggregate));
    }

    private static void NeedIntervals(Forecast forecast, string what)
    {
        if (Guard.NotNull(forecast, "a forecast with intervals").Intervals.Count == 0 || forecast.Distribution.Quantiles is null)
        {
            throw new InvalidOperationException(
                $"The forecast has no intervals, and so no {what}; forecast with predictor.WithIntervals(0.8).");
        }
    }
}
