using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>One regressor of one series: without gaps, and on the scale of its kind.</summary>
internal sealed record Regressor
{
    private readonly double _center, _unit;

    /// <summary>Reads it for training.</summary>
    public Regressor(RegressorKind kind, ScaledSeries series)
    {
        Kind = kind;
        double[] entries = kind.Read(series.Series, series.Offset, 0);
        (_center, _unit) = kind.ScaleFor(kind.Measure == Measure.Quantity ? RegressorKind.Summary.Of(entries)?.Mean ?? 0 : 0);
        (Values, Extended) = Scale(entries, 0, series.Seasons.ShortPeriod);
    }

    public RegressorKind Kind { get; }

    /// <summary>Its values, each brought inside the range that was learned from.</summary>
    public Column Values { get; private init; }

    /// <summary>The same, but a value outside goes on for a while, ever more slowly; null if none is outside.</summary>
    public Column? Extended { get; private init; }

    /// <summary>The entry that a value stands for.</summary>
    public double EntryOf(double value) => _center + (_unit * value);

    /// <summary>How far it lies outside its past range over some steps, at most, as a share of that range.</summary>
    public double RangesBeyond(int start, int steps) => Extended is not { } extended ? 0
        : Enumerable.Range(start, steps).Max(t => Math.Abs(extended[t] - Values[t])) / (Kind.Most - Kind.Least);

    /// <summary>The same regressor of the series that continues this one's.</summary>
    public Regressor Continue(ScaledSeries later)
    {
        int start = later.Values.Start;
        double[] entries = Kind.Read(later.Series, later.Offset + start, later.Ahead + later.Lookahead);
        (Column values, Column? extended) = Scale(entries, start, later.Seasons.ShortPeriod);
        return this with { Values = values, Extended = extended };
    }

    /// <summary>The same with each step ahead at the mean of its phase over the last four weeks or cycles.</summary>
    public Regressor Usual(ScaledSeries series)
    {
        int period = series.Seasons.ShortPeriod, length = series.Length;
        int first = Math.Max(0, length - (4 * Math.Max(series.Seasons.Week, series.Seasons.Span)));
        double[] recent = Values.Recent.ToArray();
        for (int t = length; t < Math.Min(Values.Length, length + period); t++)
        {
            double sum = 0;
            int count = 0;
            for (int earlier = t - period; earlier >= first; earlier -= period, count++)
            {
                sum += Values[earlier];
            }

            for (int later = t; later < Values.Length; later += period)
            {
                recent[later - Values.Start] = sum / Math.Max(1, count);
            }
        }

        return this with { Values = Values.WithRecent(recent), Extended = null };
    }

    /// <summary>Fills and scales the entries from an index on, in place.</summary>
    private (Column Values, Column? Extended) Scale(double[] entries, int start, int period)
    {
        Column values = Values.ContinuedBy(start, entries);
        double[]? beyond = null;
        double reach = Tuning.RangesBeyond * (Kind.Most - Kind.Least);
        int firstKnown = start == 0 ? Array.FindIndex(entries, double.IsFinite) : -1;
        for (int i = 0; i < entries.Length && Kind.Measure != Measure.TimeOfYear; i++)
        {
            int t = start + i;
            double value = !double.IsNaN(entries[i]) ? (entries[i] - _center) / _unit
                : Kind.Measure == Measure.Flag ? 0
                : t == 0 ? (firstKnown < 0 ? 0 : (entries[firstKnown] - _center) / _unit)
                : values[t >= period ? t - period : t - 1];
            entries[i] = Math.Clamp(value, Kind.Least, Kind.Most);
            if (entries[i] != value && reach > 0)
            {
                beyond ??= new double[entries.Length];
                beyond[i] = reach * Math.Tanh((value - entries[i]) / reach);
            }
        }

        return (values, beyond is null ? null : values.WithRecent([.. entries.Zip(beyond, (inside, more) => inside + more)]));
    }
}
