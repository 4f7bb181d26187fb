using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Search;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>Consecutive values of a series, without a gap, that resemble those which were searched for.</summary>
/// <remarks>It does not change, and is safe to share between threads.</remarks>
public sealed class SimilarStretch
{
    internal SimilarStretch(TimeSeries source, int series, int start, int length, double distance)
    {
        Source = source;
        Series = series;
        Start = start;
        Values = source.Values[start..(start + length)];
        Distance = distance;
    }

    /// <summary>The place of its series among those of the <see cref="SimilarityIndex"/>; 0 if one series was searched.</summary>
    public int Series { get; }

    /// <summary>The name of its series.</summary>
    public string Name => Source.Name;

    /// <summary>The index of its first value in its series' <see cref="TimeSeries.Values"/>.</summary>
    public int Start { get; }

    /// <summary>The date of its first value, if the series has dates. It is UTC if the series has a zone.</summary>
    public DateTime? First => DateAt(Start);

    /// <summary>The date of its last value, if the series has dates. It is UTC if the series has a zone.</summary>
    public DateTime? Last => DateAt(End - 1);

    /// <summary>Its distance from what was searched for, after both are z-normalized.</summary>
    public double Distance { get; }

    /// <summary>Its values, as they were observed.</summary>
    public double[] Values { get; }

    internal TimeSeries Source { get; }

    /// <summary>The index after its last value.</summary>
    internal int End => Start + Values.Length;

    /// <summary>
    /// What followed it, as observed: a value for each step, NaN for a gap or an absent date, and fewer where the series ends.
    /// </summary>
    /// <param name="steps">How many steps, from 1 to 1,000,000.</param>
    public double[] Following(int steps)
    {
        Guard.InRange(steps, 1, Limits.Horizon);
        List<double> following = [];
        for (int i = End; i < Source.Values.Length && following.Count < steps; i++)
        {
            following.AddRange(Enumerable.Repeat(double.NaN, (int)Math.Min(Source.AbsentBefore(i), steps - following.Count)));
            if (following.Count < steps)
            {
                following.Add(Source.Values[i]);
            }
        }

        return [.. following];
    }

    /// <summary>Its series, and its dates or else its indexes.</summary>
    public override string ToString()
    {
        (string first, string last) = Ends();
        return $"{(Name.Length > 0 ? $"{Name}, " : "")}{(First is null ? "index " : "")}{first} to {last}";
    }

    /// <summary>The dates of its first and last value in local time, or else their indexes.</summary>
    internal (string First, string Last) Ends()
    {
        if (First is not DateTime first || Last is not DateTime last)
        {
            return (Invariant($"{Start}"), Invariant($"{End - 1}"));
        }

        Func<DateTime, string> write = IsoDate.Writer([first, Source.Timestamps[Start + 1], last], Source.Zone);
        return (write(first), write(last));
    }

    private DateTime? DateAt(int index) => Source.Timestamps.Length > 0 ? Source.Timestamps[index] : null;
}
