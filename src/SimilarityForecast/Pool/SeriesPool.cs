using System.Runtime.CompilerServices;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Pool;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>Series that <see cref="AutoKnn"/> learns from, beside the one that it forecasts. Safe to share between threads.</summary>
/// <remarks>
/// Dated series are cut at each forecast's origin, so none shows a later value. A series of the pool counts as the one being forecast when
/// either is a prefix of the other, and no forecast sees its later values. The pool is indexed at the first forecast of each origin, period
/// and horizon.
/// </remarks>
public sealed class SeriesPool
{
    /// <summary>The cuts that are kept hold about this many values, though no fewer are kept than a forecast needs.</summary>
    private const int ValuesKept = 4_000_000, FewestCuts = 4, MostCuts = 32;

    /// <summary>
    /// Where its series end on so many different dates, cuts are rounded. Each forecast would otherwise learn from the whole pool anew.
    /// </summary>
    private const int ManyEnds = 4;

    /// <summary>A rounded cut is earlier by at most one part in this many of the time that a typical series spans.</summary>
    private const int CutsInSpan = 8;

    private readonly Observations[] _series;
    private readonly PoolView _whole;
    private readonly PrefixIndex _prefixes;
    private readonly RecentCache<PoolCut, PoolView> _cuts;

    /// <summary>The latest date of any series, as an instant or on its clock; null if none has dates.</summary>
    private readonly DateTime? _latest;

    /// <summary>The latest instant and local time that cuts are rounded from, and the ticks between two; null if they are not.</summary>
    private readonly (DateTime? Instant, DateTime Clock, long Ticks)? _roundedFrom;

    private SeriesPool(Observations[] series, long values)
    {
        (_series, _whole, _prefixes) = (series, new PoolView(series), new PrefixIndex(series));
        Observations[] dated = Array.FindAll(series, one => one.ClockStore is not null);
        DateTime? clock = dated.Max(one => (DateTime?)one.ClockStore![one.Length - 1]);
        DateTime? instant = dated.Select(one => one.Timestamp(one.Length - 1)).Where(date => date?.Kind == DateTimeKind.Utc).Max();
        _latest = instant > clock ? instant : clock;
        if (dated.DistinctBy(one => one.ClockStore![one.Length - 1]).Count() >= ManyEnds)
        {
            long span = dated
                .Select(one => (one.ClockStore![one.Length - 1] - one.ClockStore[0]).Ticks)
                .Order()
                .ElementAt(dated.Length / 2);
            _roundedFrom = (instant, clock!.Value, Math.Max(1, span / CutsInSpan));
        }

        _cuts = new(_roundedFrom is null ? (int)Math.Clamp(ValuesKept / Math.Max(1, values), FewestCuts, MostCuts) : MostCuts / 2);
    }

    /// <summary>The number of series. <see cref="Neighbor.Series"/> counts them from 0, in the order given.</summary>
    public int Count => _series.Length;

    /// <summary>Copies series into a pool. They may differ in length and scale, but should share a frequency.</summary>
    /// <param name="series">Each with evenly spaced, finite values, oldest first; at most 100,000,000 values in all.</param>
    /// <exception cref="ArgumentException">
    /// There is no series, or one is null or empty or holds NaN, infinity or a value beyond ±1e120.
    /// </exception>
    public static SeriesPool From(IEnumerable<double[]> series) => From(series, values => values.Length, values =>
    {
        Guard.Series(values, name: nameof(series));
        return new LiveSeries(values).Now;
    });

    /// <summary>
    /// Copies series into a pool, with their dates and covariates. A forecast uses those of its own frequency, up to its origin.
    /// </summary>
    /// <param name="series">At most 100,000,000 values in all. Gaps are filled from earlier values.</param>
    /// <exception cref="ArgumentException">There is no series, or one is null or holds a value beyond ±1e120.</exception>
    [OverloadResolutionPriority(-1)]
    public static SeriesPool From(IEnumerable<TimeSeries> series) => From(
        series,
        one => one.Values.Length + (one.Spacing?.CountAbsent(one.Timestamps) ?? 0),
        one => Array.Exists(one.Values, double.IsFinite)
            ? SeriesModel.Read(TimeSeries.Checked(one)).Now
            : new Observations([], 0) { Name = one.Name });

    /// <summary>The number of series in the pool.</summary>
    public override string ToString() => Invariant($"Pool of {Count} series");

    /// <summary>The pool as a forecast of a series may see it.</summary>
    /// <param name="series">The series up to the origin.</param>
    /// <param name="back">A number of steps before that origin to cut at.</param>
    /// <param name="cancellationToken">Stops the wait for another thread's cut.</param>
    internal PoolView At(Observations series, int back, CancellationToken cancellationToken)
    {
        if (_latest is not DateTime latest || series.ClockStore is null)
        {
            return _whole;
        }

        var cut = PoolCut.Of(series, latest, back);
        cut = _roundedFrom is (var instant, var clock, long ticks) ? cut.Rounded(instant, clock, ticks) : cut;
        return _cuts.Get(cut, () => new PoolView(Array.ConvertAll(_series, cut.Apply)) { IsCut = true }, cancellationToken);
    }

    /// <summary>The series of the pool that count as this one.</summary>
    internal HashSet<int> Find(Observations series) =>
        [.. _prefixes.Related(series.Values).Where(i => _series[i].Timestamp(0) is not DateTime first || (series.Timestamp(0) ?? first) == first)];

    /// <summary>Says if its series have dates that a forecast of this one cannot cut them by.</summary>
    internal Note? Uncut(Observations series) => _latest is not null && series.ClockStore is null ? Notes.PoolUncut : null;

    private static SeriesPool From<T>(IEnumerable<T> series, Func<T, long> count, Func<T, Observations> copy)
        where T : class
    {
        List<Observations> copies = [];
        long total = 0;
        foreach (T? one in Guard.NotNull(series, "a list of at least one series"))
        {
            if ((total += one is null ? 0 : count(one)) > Limits.PoolValues)
            {
                throw new ArgumentException(
                    Invariant($"series has {total} values by index {copies.Count}; a pool holds at most {Limits.PoolValues} in all."),
                    nameof(series));
            }

            try
            {
                copies.Add(copy(Guard.NotNull(one, "a series of values", nameof(series))));
            }
            catch (ArgumentException refusal)
            {
                throw Checks.InContext(Invariant($"At index {copies.Count} of the pool"), refusal);
            }
        }

        return copies.Count > 0
            ? new SeriesPool([.. copies], total)
            : throw new ArgumentException("series is empty; a pool needs at least one.", nameof(series));
    }
}
