using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Intervals;

/// <summary>The half-widths of bands: the typical error at each step, times a multiple for each level.</summary>
/// <remarks>One step has too few errors to show a 95% quantile, so the steps give the sizes and all errors together give the multiples.</remarks>
internal sealed class Calibration
{
    /// <summary>A step with fewer errors says too little about its size.</summary>
    private const int FewestErrors = 4;

    /// <summary>The mean absolute error of the steps that have enough errors.</summary>
    private readonly double[] _sizes;
    private readonly double[] _multiples;

    public static Calibration Of(IPredictor predictor, Observations series, int horizon, Work work) => new(
        [.. PastErrors.Collect(predictor, series, series.Length - (2 * series.Length / 3), horizon, work).Select(p => p with { Errors = [.. p.Errors.Select(e => double.IsNaN(e) ? 0 : Math.Abs(e))] })], series.Values, horizon);

    public Spread Around(double[] values, int origin) => new(values.Length, (step, knots) =>
    {
        for (int k = 0; k < knots.Length; k++)
        {
            knots[k] = values[step] + (Math.Sign(k - Spread.Middle) * HalfWidth(k, step));
        }
    });

    public Calibration(List<PastErrors> past, ReadOnlySpan<double> series, int horizon)
    {
        double[] levels = [.. Spread.Probabilities.Select(p => Math.Abs((2 * p) - 1))];
        if (past.Count < FewestErrors)
        {
            _sizes = [TypicalStep(series)];
            int freedom = series.Length - 1;
            _multiples = [.. levels.Select(level => Math.Sqrt(Math.PI / 2) * Student(level, freedom))];
            Fallback = "intervals as for a random walk, since the series is too short to calibrate on";
            return;
        }

        // The earliest origins reach farthest.
        int steps = past[FewestErrors - 1].Errors.Length;
        _sizes = RisingSizes(past, steps);
        double[] scaled = [.. past.SelectMany(origin => origin.Errors.Take(steps).Select((error, step) => _sizes[step] > 0 ? error / _sizes[step] : 0))];
        Array.Sort(scaled);

        // Errors of overlapping forecasts move together: over all steps, about three to a horizon are independent.
        double independent = Math.Min(past.Count, 3.0 * (series.Length - past[0].Origin) / steps);
        _multiples = [.. levels.Select(level => Multiple(scaled, level, independent))];
        Fallback = steps < horizon ? Invariant($"intervals past step {steps} grow with the root of the step, since the series is too short") : null;
    }

    /// <inheritdoc cref="Forecast.Fallback"/>
    public string? Fallback { get; }

    /// <summary>The half-width for the level at an index, at a step from 0.</summary>
    public double HalfWidth(int level, int step) =>
        _multiples[level] * (step < _sizes.Length ? _sizes[step] : _sizes[^1] * Math.Sqrt((step + 1.0) / _sizes.Length));

    /// <summary>The scaled errors' quantile, widened as Student's t widens the normal, since the sizes are only estimates.</summary>
    private static double Multiple(double[] scaled, double level, double freedom)
    {
        // Past the quantile that the errors can show, the t distribution alone gives the tail.
        double shown = Math.Clamp(level, 1e-3, Math.Max(0.5, 1 - (2.0 / scaled.Length)));
        return SortedArrayStatistics.Quantile(scaled, shown) * Student(level, freedom) / Gauss(shown);
    }

    /// <summary>The two-sided quantile of Student's t, by Wallace's approximation, which unlike a root search holds for any level.</summary>
    private static double Student(double level, double freedom)
    {
        freedom = Math.Max(2, freedom);
        double z = Gauss(level) * ((8 * freedom) + 3) / ((8 * freedom) + 1);
        return Math.Sqrt(freedom * (Math.Exp(z * z / freedom) - 1));
    }

    /// <summary>The two-sided quantile of the normal distribution.</summary>
    private static double Gauss(double level) => -Normal.InvCDF(0, 1, (1 - level) / 2);

    /// <summary>Each step's mean error, with adjoining steps pooled wherever a later one would be smaller (isotonic regression).</summary>
    private static double[] RisingSizes(List<PastErrors> past, int steps)
    {
        var runs = new Stack<(int Steps, int Count, double Mean)>();
        for (int step = 0; step < steps; step++)
        {
            (int Steps, int Count, double Mean) run = (1, past.Count(origin => origin.Errors.Length > step), 0);
            run.Mean = past.Take(run.Count).Sum(origin => origin.Errors[step] / run.Count);
            while (runs.TryPeek(out var earlier) && earlier.Mean > run.Mean)
            {
                int count = runs.Pop().Count + run.Count;
                run = (earlier.Steps + run.Steps, count, run.Mean + ((earlier.Mean - run.Mean) * ((double)earlier.Count / count)));
            }

            runs.Push(run);
        }

        return [.. runs.Reverse().SelectMany(run => Enumerable.Repeat(run.Mean, run.Steps))];
    }

    /// <summary>The mean absolute step; for a single value, its magnitude.</summary>
    private static double TypicalStep(ReadOnlySpan<double> series) => series.Length == 1 ? Math.Abs(series[0]) : MeanStep.Of(series);
}
