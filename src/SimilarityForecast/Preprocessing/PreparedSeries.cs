using System.Numerics.Tensors;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>
/// A series taken apart into its effects and the rest, with its gaps, closures and outliers filled. Every member reads it.
/// </summary>
/// <remarks>
/// Indexes are those of its <see cref="ScaledSeries"/>. Effects are on the transform's scale, and reach over the steps ahead.
/// </remarks>
internal sealed class PreparedSeries
{
    private readonly Outliers _outliers;

    /// <summary>The values without any effect, as they were.</summary>
    private readonly Column _uncleaned;

    /// <summary>The same once cleaned.</summary>
    private readonly Column _cleaned;

    /// <summary>For each value, what is set aside: one of the <see cref="Status"/> constants.</summary>
    private readonly Column _status;

    /// <summary>The jumps that lasted, in order.</summary>
    private readonly List<(int Index, double Size)> _shifts;

    /// <summary>Prepares a series for training.</summary>
    public PreparedSeries(ScaledSeries series, FittedEffects effects)
        : this(series, effects, null)
    {
    }

    private PreparedSeries(ScaledSeries series, FittedEffects effects, PreparedSeries? earlier)
    {
        (Scaled, Effects, Earlier) = (series, effects, earlier);
        int start = series.Values.Start, count = series.Length - start;
        Parts = new EffectParts(series, effects, earlier?.Parts);
        double[] values = new double[count];
        TensorPrimitives.Subtract(series.Values.Recent, Parts.Total.Recent[..count], values);
        _uncleaned = (earlier?._uncleaned ?? default).ContinuedBy(start, values);
        _cleaned = (earlier?._cleaned ?? default).ContinuedBy(start, [.. values]);
        _status = (earlier?._status ?? default).ContinuedLike(_cleaned);
        bool[] isMissing = new bool[count];
        for (int i = 0; i < count; i++)
        {
            isMissing[i] = series.IsGap(start + i) || IsClosed(start + i);
        }

        _outliers = earlier?._outliers ?? Outliers.Fit(values, isMissing, series.Seasons, series.Profile.Sparseness);
        _shifts = earlier?._shifts.FindAll(shift => shift.Index < start) ?? [];
        Clean(isMissing);
        Ordinary = (earlier?.Ordinary ?? default).ContinuedLike(_cleaned);
        TensorPrimitives.Add(_cleaned.Recent, Parts.Total.Recent[..count], Ordinary.Recent);
        TensorPrimitives.Subtract(Ordinary.Recent, Parts.Events.Recent[..count], Ordinary.Recent);
    }

    public ScaledSeries Scaled { get; }

    public FittedEffects Effects { get; }

    public EffectParts Parts { get; }

    /// <summary>The series at training, if this one continues it.</summary>
    public PreparedSeries? Earlier { get; }

    public Observations Series => Scaled.Series;

    public int Length => Scaled.Length;

    /// <summary>
    /// The cleaned values without events. The effect of a quantity changes over the years, so it stays in for the learner to weigh.
    /// </summary>
    public Column Ordinary { get; }

    /// <summary>The most values in a row that can be set aside as outliers.</summary>
    public int LongestOutage => _outliers.Longest;

    /// <summary>The number of values that no later value or covariate changes, and that a continuation therefore shares.</summary>
    public int Settled
    {
        get
        {
            int settled = Math.Max(0, Length - 1 - Scaled.Lookahead - _outliers.Longest);
            while (settled > 0 && !(IsKnown(settled) && IsKnown(settled - 1)))
            {
                settled--;
            }

            return settled;
        }
    }

    /// <summary>Whether a value is neither a gap, a closure nor an outlier.</summary>
    public bool IsKnown(int index) => _status[index] == Status.Known;

    public bool IsOutlier(int index) => _status[index] == Status.Outlier;

    public bool IsClosed(int index) => Closure.AnyHolds(Effects.Model.Closures, Scaled, index);

    /// <summary>What really came at an index, without its events; NaN at a gap or a closure.</summary>
    public double Outcome(int index) => _status[index] == Status.Missing ? double.NaN : Scaled.Values[index] - Parts.Events[index];

    /// <summary>The series as it is now, with some steps ahead. It costs as much as the values since training.</summary>
    public PreparedSeries Continue(Observations series, int ahead) => new(Scaled.Continue(series, Settled, ahead), Effects, this);

    /// <summary>Of a continuation, the same with a regressor at its usual values over the steps ahead.</summary>
    public PreparedSeries WithUsual(int regressor) => new(Scaled.WithUsual(regressor), Effects, Earlier);

    /// <summary>The cleaned values from an index on, without any effect and at the latest level, in the series' own units.</summary>
    /// <param name="start">The index.</param>
    /// <param name="keepOutliers">Whether outliers stay as they were.</param>
    public double[] Plain(int start, bool keepOutliers = false)
    {
        double[] values = Series.Values[(Scaled.Offset + start)..].ToArray();
        double floor = Series.Floor(allowNegative: Parts.Exist);
        for (int t = start; t < Length; t++)
        {
            bool stays = IsKnown(t) || (keepOutliers && IsOutlier(t));
            double shift = ShiftAfter(t);
            if (!stays || shift != 0 || Parts.Total[t] != 0)
            {
                values[t - start] = Math.Max(floor, Scaled.Transform.Restore((stays ? _uncleaned[t] : _cleaned[t]) + shift));
            }
        }

        return values;
    }

    /// <summary>
    /// By how much the level has shifted since an index. Shifts that are common are the way the series moves, and do not count.
    /// </summary>
    public double ShiftAfter(int index)
    {
        double sum = 0;
        for (int i = _shifts.Count - 1; i >= 0 && _shifts.Count <= Tuning.MostShifts && _shifts[i].Index > index; i--)
        {
            sum += _shifts[i].Size;
        }

        return sum;
    }

    /// <summary>The values of a stretch that a forecast is scored on, with NaN for any that is not known.</summary>
    public double[] Actual(int start, int end)
    {
        double[] values = Series.Values[(Scaled.Offset + start)..(Scaled.Offset + end)].ToArray();
        for (int t = start; t < end; t++)
        {
            values[t - start] = IsKnown(t) ? values[t - start] : double.NaN;
        }

        return values;
    }

    /// <summary>The number of outliers among some of the latest values.</summary>
    public int CountOutliers(int latest) => _status.Slice(Math.Max(0, Length - latest), Length).AsSpan().Count(Status.Outlier);

    /// <summary>Goes through the series once, so that each value is judged against cleaned ones.</summary>
    private void Clean(bool[] isMissing)
    {
        int start = _cleaned.Start;
        for (int t = Math.Max(start, isMissing[0] ? 0 : 1); t < Length; t++)
        {
            // A filled value is never evidence against a real one, so the value after a gap is not judged.
            int missing = isMissing[t - start] ? isMissing.AsSpan(t - start).IndexOf(false) : 0;
            (int count, double shift) = missing == 0 ? _outliers.At(_cleaned, _uncleaned, t) : (missing < 0 ? Length - t : missing, 0);
            if (count == 0)
            {
                // A cycle after a shift, the seasonal forecasts fail once more.
                if (shift != 0 && (_shifts.Count == 0 || t - _shifts[^1].Index != Scaled.Seasons.ShortPeriod))
                {
                    _shifts.Add((t, shift));
                }

                continue;
            }

            while (t + count < Length && isMissing[t + count - start])
            {
                count++;
            }

            Interpolation.Fill(_cleaned, t, t + count, Scaled.Seasons);
            for (int i = t - start; i < t + count - start; i++)
            {
                _status.Recent[i] = isMissing[i] ? Status.Missing : Status.Outlier;
            }

            t += count;
        }
    }

    private static class Status
    {
        public const double Known = 0, Missing = 1, Outlier = 2;
    }
}
