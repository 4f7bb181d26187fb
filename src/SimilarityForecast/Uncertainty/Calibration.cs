using MathNet.Numerics.Statistics;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;


namespace SimilarityForecast.Uncertainty;

/// <summary>The distribution of a predictor's errors: a typical size for each step, scaled by level and phase, times a multiple for each quantile.</summary>
/// <remarks>One step has too few errors to show a 95% quantile, so the steps give the sizes and all errors together give the multiples.</remarks>
internal sealed class Calibration
{
    /// <summary>A step with fewer errors says too little about its size.</summary>
    private const int FewestErrors = 4;

    private const double IndependentInHorizon = 3.5;

    /// <summary>The skew of this many errors is trusted by half.</summary>
    private const double ErrorsForSkew = 100;

    /// <summary>Errors that grow with the level lean upward, as those of logs do, by about this much.</summary>
    private const double LevelSkew = 0.15;

    /// <summary>The latest origin weighs this many times the earliest.</summary>
    private const double Recency = 8;

    private readonly ErrorScale _scale = ErrorScale.Constant;

    /// <summary>The mean absolute error of the steps that have enough errors.</summary>
    private readonly double[] _sizes;

    /// <summary>One for each knot of a <see cref="QuantileFunction"/>.</summary>
    private readonly double[] _multiples;

    public Calibration(List<PastErrors> past, ReadOnlySpan<double> series, int launch, Cycles cycles, int horizon)
    {
        if (past.Count < FewestErrors)
        {
            int freedom = series.Length - launch - 1;
            _sizes = [freedom == 0 ? Math.Abs(series[launch]) : MeanStep.Of(series[launch..])];
            _multiples = Array.ConvertAll(QuantileFunction.Scores, score => QuantileFunction.SigmaPerMeanError * Student(score, freedom));
            Notes = [SimilarityForecast.Notes.RandomWalkBands];
            return;
        }

        // The earliest origins reach farthest. Errors of overlapping forecasts move together: only a few in each horizon are independent.
        int steps = past[FewestErrors - 1].Errors.Length;
        double independent = Math.Min(past.Count, IndependentInHorizon * (series.Length - past[0].Origin) / steps);
        _scale = ErrorScale.Fit(past, series, launch, cycles, Math.Min(series.Length - past[0].Origin, past.Count * steps));
        double[][] errors = Scaled(past, steps);
        _sizes = RisingSizes(errors);
        if (past.Count >= 3 * FewestErrors && OldShock.Find([.. errors.Select(origin => Standardized([origin]).Select(Math.Abs).DefaultIfEmpty(1).Average())]) is Range shock)
        {
            List<PastErrors> calm = [.. past[..shock.Start], .. past[shock.End..]];
            (independent, steps) = (independent * calm.Count / past.Count, calm[FewestErrors - 1].Errors.Length);
            Notes = [SimilarityForecast.Notes.ShockLeftOut];
            _scale = ErrorScale.Fit(calm, series, launch, cycles, independent);
            _sizes = RisingSizes(errors = Scaled(calm, steps));
        }

        Errors = new([.. past.Select(origin => origin.Origin)], [.. Scaled(past, steps).Select(row => row.Select((error, step) => _sizes[step] > 0 ? (float)(error / _sizes[step]) : 0).ToArray())]);
        _multiples = Multiples([.. Standardized(errors).Order()], independent, Math.Min(series.Length - past[0].Origin, past.Count * steps));
        Notes = Note.List([.. Notes, steps < horizon ? SimilarityForecast.Notes.BandsExtrapolated(steps) : null]);
    }

    public RecordedErrors Errors { get; } = RecordedErrors.None;

    /// <inheritdoc cref="Forecast.Fallback"/>
    public Note[] Notes { get; } = [];

    /// <summary>Calibrates on the origins whose errors are like today's: after the launch, and with enough cycles to show the season, if any has.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">The series.</param>
    /// <param name="period">The period that the method used, if it has one.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="work">The threads and the token.</param>
    public static Calibration Of(IPredictor predictor, Observations series, int? period, int horizon, Work work)
    {
        int launch = Launch.Of(series.Values), length = series.Length - launch;
        Cycles cycles = Cycles.Of(series, period, Math.Max(launch, series.Length - Cycles.LatestValues));
        int seasonal = SeasonalPattern.FullCycles * cycles.Period, earliest = Math.Max(length - (int)(2L * length / 3), length - seasonal >= FewestErrors ? seasonal : 0);
        return new(PastErrors.Collect(predictor, series, launch + earliest, horizon, work), series.Values, launch, cycles, horizon);
    }

    /// <summary>The distribution around a forecast.</summary>
    /// <param name="values">Its values.</param>
    /// <param name="origin">The length of the series that it continues.</param>
    public QuantileFunction Around(double[] values, int origin) => new(values.Length, (step, knots) =>
    {
        double size = _scale.At(values[step], origin + step) * (step < _sizes.Length ? _sizes[step] : _sizes[^1] * Math.Sqrt((step + 1.0) / _sizes.Length));
        for (int k = 0; k < knots.Length; k++)
        {
            knots[k] = values[step] + (_multiples[k] == 0 ? 0 : _multiples[k] * size);
        }
    });

    /// <summary>The errors' quantiles, widened as Student's t widens the normal, since the sizes are only estimates, and leaning as the errors do.</summary>
    private double[] Multiples(double[] sorted, double freedom, double values)
    {
        double[] sizes = [.. sorted.Select(Math.Abs).Order()];
        if (sizes.Length == 0)
        {
            return new double[QuantileFunction.Scores.Length];
        }

        // Kelly's skewness, which a few values show only roughly.
        (double low, double middle, double high) = (Quantile(sorted, 0.1), Quantile(sorted, 0.5), Quantile(sorted, 0.9));
        double skew = (LevelSkew * _scale.Power) + (high > low ? (high + low - (2 * middle)) / (high - low) * values / (values + ErrorsForSkew) : 0);
        double[] multiples = [.. QuantileFunction.Scores.Select((score, k) =>
        {
            // The errors' own shape is averaged with the normal one. Past the quantile that they can show, the t distribution alone gives the tail.
            double shown = Math.Clamp(Math.Abs((2 * QuantileFunction.Probabilities[k]) - 1), 1e-3, Math.Max(0.5, 1 - (2.0 / sizes.Length)));
            double deviation = ((Quantile(sizes, shown) / QuantileFunction.Score((1 + shown) / 2)) + QuantileFunction.SigmaPerMeanError) / 2;
            return deviation * Student(score, freedom) * (1 + (Math.Sign(score) * Math.Clamp(skew, -0.8, 0.8)));
        })];
        multiples[QuantileFunction.Middle] = 0;
        Array.Sort(multiples);
        return multiples;

        static double Quantile(double[] sorted, double probability) => SortedArrayStatistics.Quantile(sorted, probability);
    }

    /// <summary>The quantile of Student's t for a normal score, by Wallace's approximation.</summary>
    private static double Student(double score, double freedom)
    {
        freedom = Math.Max(2, freedom);
        double z = score * ((8 * freedom) + 3) / ((8 * freedom) + 1);
        return Math.Sign(score) * Math.Sqrt(freedom * (Math.Exp(z * z / freedom) - 1));
    }

    /// <summary>Each step's mean error, with adjoining steps pooled wherever a later one would be smaller (isotonic regression).</summary>
    private static double[] RisingSizes(double[][] errors)
    {
        var runs = new Stack<(int Steps, double Count, double Mean)>();
        double[] recency = [.. errors.Select((_, i) => Math.Pow(Recency, (double)i / errors.Length))];
        for (int step = 0; step < errors[0].Length; step++)
        {
            (int Steps, double Count, double Mean) run = (1, 0, 0);
            for (int i = 0; i < errors.Length && step < errors[i].Length; i++)
            {
                if (!double.IsNaN(errors[i][step]))
                {
                    run.Count += recency[i];
                    run.Mean += (Math.Abs(errors[i][step]) - run.Mean) * (recency[i] / run.Count);
                }
            }

            while (runs.TryPeek(out var earlier) && (earlier.Mean > run.Mean || earlier.Count == 0))
            {
                double count = runs.Pop().Count + run.Count;
                run = (earlier.Steps + run.Steps, count, count == 0 ? 0 : run.Mean + ((earlier.Mean - run.Mean) * (earlier.Count / count)));
            }

            runs.Push(run);
        }

        return [.. runs.Reverse().SelectMany(run => Enumerable.Repeat(run.Mean, run.Steps))];
    }

    /// <summary>The errors of the first steps at each origin, at one level and phase.</summary>
    private double[][] Scaled(List<PastErrors> past, int steps) =>
        [.. past.Select(origin => origin.Errors.Take(steps).Select((error, step) => error / _scale.At(origin.Forecast[step], origin.Origin + step)).ToArray())];

    /// <summary>Those that are known, each over the size of its step.</summary>
    private IEnumerable<double> Standardized(double[][] errors) =>
        errors.SelectMany(origin => origin.Select((error, step) => _sizes[step] > 0 ? error / _sizes[step] : error * 0)).Where(double.IsFinite);
}
