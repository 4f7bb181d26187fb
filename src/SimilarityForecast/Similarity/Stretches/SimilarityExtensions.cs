using System.Runtime.CompilerServices;
using SimilarityForecast.Data;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>Asks of one series when something like this happened. A <see cref="SimilarityIndex"/> asks it of many.</summary>
/// <remarks>The questions to one series share an index, which lives as long as the series does.</remarks>
public static class SimilarityExtensions
{
    private static readonly ConditionalWeakTable<TimeSeries, SimilarityIndex> Indexes = [];

    /// <summary>Finds the stretches of a series that are most like a chosen one, before or after it.</summary>
    /// <param name="series">The series to search.</param>
    /// <param name="start">The index of the stretch's first value in <see cref="TimeSeries.Values"/>.</param>
    /// <param name="length">The number of its values, from 2 to 100,000.</param>
    /// <param name="count">The most stretches to find, from 1 to 10,000.</param>
    /// <param name="distance">
    /// The distance between two z-normalized stretches. By default it is <see cref="KnnTspi"/>'s: the Euclidean one, corrected by
    /// <see cref="Complexity.ComplexityEstimate.SquaredDifference"/>. One that is given is not corrected.
    /// </param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="ArgumentException">The stretch is not within the series, has a gap, or is too short or too long.</exception>
    public static SimilarStretches FindSimilar(
        this TimeSeries series,
        int start,
        int length,
        int count = 5,
        IDistance? distance = null,
        CancellationToken cancellationToken = default) =>
        IndexOf(series).FindSimilar(series, start, length, count, distance, cancellationToken);

    /// <inheritdoc cref="FindSimilar(TimeSeries, int, int, int, IDistance?, CancellationToken)"/>
    /// <param name="series">The series to search.</param>
    /// <param name="first">The stretch's first date. In a series with a zone, a date of no stated kind is local time there.</param>
    /// <param name="last">Its last date, which is included.</param>
    /// <param name="count">The most stretches to find, from 1 to 10,000.</param>
    /// <param name="distance">The distance between two z-normalized stretches; by default <see cref="KnnTspi"/>'s.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static SimilarStretches FindSimilar(
        this TimeSeries series,
        DateTime first,
        DateTime last,
        int count = 5,
        IDistance? distance = null,
        CancellationToken cancellationToken = default) =>
        IndexOf(series).FindSimilar(series, first, last, count, distance, cancellationToken);

    /// <summary>Finds the stretches of a series that are most like given values.</summary>
    /// <param name="series">The series to search.</param>
    /// <param name="values">From 2 to 100,000 values without a gap. Their level and spread do not matter.</param>
    /// <param name="count">The most stretches to find, from 1 to 10,000.</param>
    /// <param name="distance">The distance between two z-normalized stretches; by default <see cref="KnnTspi"/>'s.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static SimilarStretches FindSimilar(
        this TimeSeries series,
        ReadOnlySpan<double> values,
        int count = 5,
        IDistance? distance = null,
        CancellationToken cancellationToken = default) =>
        IndexOf(series).FindSimilar(values, count, distance, cancellationToken);

    internal static SimilarityIndex IndexOf(TimeSeries series) =>
        Indexes.GetValue(Guard.NotNull(series, "a series such as file[\"Sales\"]"), one => new([one]));
}
