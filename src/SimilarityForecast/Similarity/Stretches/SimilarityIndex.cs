using SimilarityForecast.Complexity;
using SimilarityForecast.Data;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Search;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>Finds the stretches of many series that are most like a chosen one, or like given values.</summary>
/// <remarks>
/// The first question of a length and a distance indexes the series, and later ones share that work; the four used last are kept.
/// It is safe to share between threads, and no answer depends on the questions before it.
/// </remarks>
public sealed class SimilarityIndex
{
    private static readonly IDistance ComplexityInvariant = DistanceMeasure.Euclidean.CorrectedBy(ComplexityEstimate.SquaredDifference);

    private readonly TimeSeries[] _series;
    private readonly Dictionary<TimeSeries, int> _places = [];
    private readonly UnbrokenRun[] _runs;
    private readonly RecentCache<(int Length, IDistance Distance), JoinedRuns> _joined = new();

    /// <summary>Takes the series to search. Their dates, frequencies and units may differ.</summary>
    /// <param name="series">At least one, with at most 100 million values in all.</param>
    public SimilarityIndex(IEnumerable<TimeSeries> series)
    {
        _series = Checks.List(series, "series");
        long values = _series.Sum(one => (long)one.Values.Length);
        if (values > Limits.Length)
        {
            throw new ArgumentException(Invariant($"series has {values} values in all; use at most {Limits.Length}."), nameof(series));
        }

        for (int i = 0; i < _series.Length; i++)
        {
            if (!_places.TryAdd(_series[i], i))
            {
                throw new ArgumentException(
                    Invariant($"series holds '{_series[i].Name}' again at index {i}; list each once."), nameof(series));
            }
        }

        _runs = UnbrokenRuns.Of(_series);
    }

    /// <summary>The most threads that a long search uses; null, the default, for every core. Results do not depend on it.</summary>
    public int? MaxDegreeOfParallelism { get; init => field = Guard.Threads(value, nameof(MaxDegreeOfParallelism)); }

    /// <summary>Finds the stretches most like a chosen one, before or after it and in any of the series.</summary>
    /// <param name="series">The series that holds the chosen stretch: one of those that were given to this index.</param>
    /// <param name="start">The index of the stretch's first value in <see cref="TimeSeries.Values"/>.</param>
    /// <param name="length">The number of its values, from 2 to 100,000.</param>
    /// <param name="count">The most stretches to find, from 1 to 10,000.</param>
    /// <param name="distance">
    /// The distance between two z-normalized stretches. By default it is <see cref="KnnTspi"/>'s: the Euclidean one, corrected by
    /// <see cref="ComplexityEstimate.SquaredDifference"/>. One that is given is not corrected.
    /// </param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentException">The stretch is not within the series, has a gap, or is too short or too long.</exception>
    public SimilarStretches FindSimilar(
        TimeSeries series, int start, int length, int count = 5, IDistance? distance = null, CancellationToken cancellationToken = default)
    {
        int place = PlaceOf(series);
        ChosenStretch.Check(series, start, length);
        var chosen = new SimilarStretch(series, place, start, length, distance: 0);
        return Find(chosen.Values, chosen, count, distance, cancellationToken);
    }

    /// <inheritdoc cref="FindSimilar(TimeSeries, int, int, int, IDistance?, CancellationToken)"/>
    /// <param name="series">The series that holds the chosen stretch: one of those that were given to this index.</param>
    /// <param name="first">The stretch's first date. In a series with a zone, a date of no stated kind is local time there.</param>
    /// <param name="last">Its last date, which is included.</param>
    /// <param name="count">The most stretches to find, from 1 to 10,000.</param>
    /// <param name="distance">The distance between two z-normalized stretches; by default <see cref="KnnTspi"/>'s.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public SimilarStretches FindSimilar(
        TimeSeries series,
        DateTime first,
        DateTime last,
        int count = 5,
        IDistance? distance = null,
        CancellationToken cancellationToken = default)
    {
        (int start, int length) = ChosenStretch.Between(_series[PlaceOf(series)], first, last);
        return FindSimilar(series, start, length, count, distance, cancellationToken);
    }

    /// <summary>Finds the stretches most like given values, in any of the series.</summary>
    /// <param name="values">From 2 to 100,000 values without a gap. Their level and spread do not matter.</param>
    /// <param name="count">The most stretches to find, from 1 to 10,000.</param>
    /// <param name="distance">The distance between two z-normalized stretches; by default <see cref="KnnTspi"/>'s.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public SimilarStretches FindSimilar(
        ReadOnlySpan<double> values, int count = 5, IDistance? distance = null, CancellationToken cancellationToken = default)
    {
        ChosenStretch.Check(values);
        return Find(values.ToArray(), chosen: null, count, distance, cancellationToken);
    }

    /// <summary>The index that the questions of a length and a distance share.</summary>
    internal JoinedRuns Joined(int length, IDistance? distance, CancellationToken cancellationToken)
    {
        IDistance measure = distance ?? ComplexityInvariant;
        return _joined.Get((length, measure), () => new(_series, _runs, length, measure), cancellationToken);
    }

    private int PlaceOf(TimeSeries series) => _places.TryGetValue(Guard.NotNull(series, "one of the index's series"), out int place)
        ? place
        : throw new ArgumentException(
            $"series '{series.Name}' was not given to this index; pass one that was, or search for the stretch's values.", nameof(series));

    private SimilarStretches Find(
        double[] values, SimilarStretch? chosen, int count, IDistance? distance, CancellationToken cancellationToken)
    {
        Guard.InRange(count, 1, Limits.Neighbors);
        cancellationToken.ThrowIfCancellationRequested();
        (int Series, int Start, double Distance)[] nearest = Joined(values.Length, distance, cancellationToken)
            .Find(values, chosen is null ? null : (chosen.Series, chosen.Start), count, MaxDegreeOfParallelism, cancellationToken);
        SimilarStretch[] found = Array.ConvertAll(
            nearest, near => new SimilarStretch(_series[near.Series], near.Series, near.Start, values.Length, near.Distance));
        return new(values, chosen, found, isAcrossSeries: _series.Length > 1);
    }
}
