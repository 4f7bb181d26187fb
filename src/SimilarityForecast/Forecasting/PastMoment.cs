using SimilarityForecast.Data;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>A moment in the past that looked like now, with its weight in a forecast and what followed it.</summary>
public sealed class PastMoment
{
    private readonly int _end, _length;
    private readonly Present _present;
    private CovariateMatch[]? _covariates;

    /// <param name="source">Its series; null if that is not known.</param>
    /// <param name="end">The index in it of the window's last value.</param>
    /// <param name="length">The number of values in the window.</param>
    /// <param name="present">What was forecast.</param>
    internal PastMoment(Observations? source, int end, int length, Present present) =>
        (Source, _end, _length, _present) = (source, end, length, present);

    /// <summary>The index in its series of the value that corresponds to today's last one.</summary>
    public int Index => Source?.Entry(_end) ?? _end;

    /// <summary>The date of that value, if its series has dates.</summary>
    public DateTime? Timestamp => Source?.Timestamp(_end);

    /// <summary>The index in the pool of its series, or null for the series being forecast.</summary>
    public int? Series { get; internal init; }

    /// <summary>The name of its series; empty for bare values.</summary>
    public string SeriesName => Source?.Name ?? "";

    /// <summary>Its share of the forecast, over all members and steps.</summary>
    public double Weight { get; internal init; }

    /// <summary>The values that led up to it, its own included, as they were. NaN is a gap.</summary>
    public double[] Window => Values(_end + 1 - _length, _end + 1);

    /// <summary>The values that followed it, as they were: a horizon of them, or as many as are known. NaN is a gap.</summary>
    public double[] Followed => Values(_end + 1, _end + 1 + _present.Horizon);

    /// <summary>Each covariate's value then and now.</summary>
    public IReadOnlyList<CovariateMatch> Covariates
    {
        get => _covariates ??= _present.Compare(Source, _end);
        internal init => _covariates = [.. value];
    }

    internal Observations? Source { get; }

    /// <summary>The index in <see cref="Source"/> of the window's last value.</summary>
    internal int End => _end;

    /// <summary>Its date as its series shows it, or else its index; and its series if that is another.</summary>
    internal string Label => (Timestamp is DateTime date ? IsoDate.Format(date, Source!.Zone) : Invariant($"{Index}"))
        + (Series is null ? "" : SeriesName.Length > 0 ? $" of {SeriesName}" : Invariant($" of series {Series}"));

    /// <summary>Its date or index, and its weight.</summary>
    public override string ToString() => Invariant($"{Label}: {Weight:F3}");

    /// <summary>The moment at another index of its series, with another weight.</summary>
    internal PastMoment MovedTo(int end, double weight) => new(Source, end, _length, _present) { Series = Series, Weight = weight };

    private double[] Values(int start, int end) =>
        Source?.Actual(Math.Clamp(start, 0, Source.Length), Math.Clamp(end, 0, Source.Length)) ?? [];
}
