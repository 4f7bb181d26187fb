using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>
/// What certain days add to a series: holidays by name and the days around them, dates of the year, and days of the month.
/// </summary>
/// <remarks>
/// A kind of day gets an effect where its days have differed from the same weekday of the weeks around them, clearly and alike.
/// </remarks>
internal sealed class CalendarEffects
{
    private readonly DayKinds _kinds;

    /// <summary>For each sorting, the effect of each kind.</summary>
    private readonly double[][] _effects;

    private CalendarEffects(DayKinds kinds, double[][] effects) => (_kinds, _effects) = (kinds, effects);

    /// <summary>The holidays' share of the squares of the past effects.</summary>
    public double HolidayShare { get; private init; }

    /// <summary>The effects in a series whose steps are a day or less; null if there are none.</summary>
    /// <param name="series">The series.</param>
    /// <param name="values">Its values without other effects; NaN where they are not known.</param>
    /// <param name="blocks">Its blocks of time.</param>
    /// <param name="optimism">Gets, added to each value's entry, its effect less that which was fitted without its fold.</param>
    public static CalendarEffects? Fit(ScaledSeries series, double[] values, TimeBlocks blocks, double[] optimism)
    {
        var anomalies = new DayAnomalies(series.Days!.Value.Recent, values, series.Profile.Sparseness);
        int days = anomalies.Values.Length;
        var kinds = new DayKinds(series.Series.Holidays, anomalies.FirstDay, days);
        int[][] sortings = kinds.Sort(anomalies.FirstDay, days);
        double[][] effects = FitSortings(kinds, sortings, anomalies, [.. anomalies.Values]);
        if (!Array.Exists(effects, own => own.Length > 0))
        {
            return null;
        }

        int[] folds = new int[days];
        for (int t = 0; t < values.Length; t++)
        {
            folds[anomalies.DayOf[t]] = blocks.FoldOf(t);
        }

        double[] all = Sum(sortings, effects, ..);
        double[][] heldOut = [.. Enumerable.Range(0, TimeBlocks.Folds).Select(fold =>
        {
            double[] others = [.. anomalies.Values.Select((anomaly, day) => folds[day] == fold ? double.NaN : anomaly)];
            return Sum(sortings, FitSortings(kinds, sortings, anomalies, others), ..);
        })];
        for (int t = 0; t < values.Length; t++)
        {
            int day = anomalies.DayOf[t];
            optimism[t] += all[day] - heldOut[folds[day]][day];
        }

        double ofHolidays = TensorPrimitives.SumOfSquares<double>(Sum(sortings, effects, ..kinds.ByHoliday));
        double ofDates = TensorPrimitives.SumOfSquares<double>(Sum(sortings, effects, kinds.ByHoliday..));
        return new(kinds, effects) { HolidayShare = ofHolidays / (ofHolidays + ofDates) };
    }

    /// <summary>What the calendar adds to each step from an index to the last step ahead, and the holidays' part of that.</summary>
    public (double[] All, double[] OfHolidays) Evaluate(ScaledSeries series, int start)
    {
        double[] times = series.Days!.Value.Slice(start, series.Length + series.Ahead);
        int firstDay = (int)times[0];
        int[][] sortings = _kinds.Sort(firstDay, (int)times[^1] - firstDay + 1);
        double[] all = Sum(sortings, _effects, ..), ofHolidays = Sum(sortings, _effects, .._kinds.ByHoliday);
        return (Array.ConvertAll(times, time => all[(int)time - firstDay]), Array.ConvertAll(times, time => ofHolidays[(int)time - firstDay]));
    }

    /// <summary>The effects of some of the sortings on each day.</summary>
    private static double[] Sum(int[][] sortings, double[][] effects, Range which)
    {
        double[] sums = new double[sortings[0].Length];
        foreach ((int[] kinds, double[] own) in sortings[which].Zip(effects[which]))
        {
            Add(kinds, own, 1, sums);
        }

        return sums;
    }

    private static void Add(int[] kinds, double[] effects, double factor, double[] sums)
    {
        for (int day = 0; day < kinds.Length && effects.Length > 0; day++)
        {
            sums[day] += (uint)kinds[day] < effects.Length ? factor * effects[kinds[day]] : 0;
        }
    }

    /// <summary>Each sorting explains what the broader ones have left of the anomalies, which are overwritten.</summary>
    private static double[][] FitSortings(DayKinds kinds, int[][] sortings, DayAnomalies anomalies, double[] left) =>
    [
        .. sortings.Select((sorting, i) =>
        {
            double[] effects = FitKinds(sorting, anomalies, left, kinds.IsExpected(i));
            Add(sorting, effects, -1, left);
            return effects;
        }),
    ];

    /// <summary>
    /// The mean anomaly of each kind, shrunk: to 0 unless it is significant, and hardly at all if it is far beyond. Empty if all are 0.
    /// </summary>
    private static double[] FitKinds(int[] kinds, DayAnomalies anomalies, double[] left, bool isExpected)
    {
        var tallies = new KindTally[TensorPrimitives.Max<int>(kinds) + 1];
        for (int day = 0; day < kinds.Length; day++)
        {
            if (kinds[day] != DayKinds.None && !double.IsNaN(left[day]))
            {
                ref KindTally tally = ref tallies[kinds[day]];
                tally.Count++;
                tally.Independent += day > 0 && kinds[day - 1] == kinds[day] ? anomalies.NewsOfNextDay : 1;
                tally.Sum += left[day];
                tally.Squares += left[day] * left[day];
                tally.UsualVariance += anomalies.Variance(day);
            }
        }

        // A holiday is expected to matter. Any other day must have done so twice, and stand out among all of its sorting.
        double threshold = LeastSquares.Significant(isExpected ? 1 : Math.Max(1, tallies.Count(tally => tally.Count > 0)));
        double[] effects = Array.ConvertAll(tallies, tally => tally.Independent >= (isExpected ? 1 : 2) ? tally.Effect(threshold) : 0);
        return effects.AsSpan().ContainsAnyExcept(0.0) ? effects : [];
    }

    private struct KindTally
    {
        public int Count;
        public double Independent, Sum, Squares, UsualVariance;

        /// <summary>The mean times <c>1 - (threshold / t²)²</c>. The kind's own variance is blended with the usual one.</summary>
        public readonly double Effect(double threshold)
        {
            double usual = UsualVariance / Count, mean = Sum / Count;
            double own = ((Tuning.PriorDays * usual) + Squares - (Sum * mean)) / (Tuning.PriorDays + Count - 1);
            double evidence = Independent * mean * mean / Math.Max(own, usual);
            return evidence > threshold ? mean * (1 - Math.Pow(threshold / evidence, 2)) : 0;
        }
    }
}
