namespace SimilarityForecast.Learning;

/// <summary>A covariate made ready for learning: without gaps, and on a scale that the series of a pool share.</summary>
/// <param name="Name">What a forecast calls it.</param>
/// <param name="IsKnownAhead">Whether it reaches over the horizon.</param>
/// <param name="Values">Its entries.</param>
/// <param name="Mean">Their mean before the horizon.</param>
/// <param name="Deviation">Their standard deviation there.</param>
internal sealed record Regressor(string Name, bool IsKnownAhead, double[] Values, double Mean, double Deviation)
{
    /// <summary>Whole numbers up to this are flags, codes or counts of days, which mean the same in every series and keep their values.</summary>
    private const int LargestCode = 31;

    /// <summary>Whether it is such a code.</summary>
    public bool IsCode { get; private init; }

    /// <summary>Fills and scales entries in place. Nothing is known of their effect far outside the past range, so they stop half a range beyond it.</summary>
    /// <param name="name">What a forecast calls them.</param>
    /// <param name="isKnownAhead">Whether they reach over the horizon.</param>
    /// <param name="entries">The entries, with NaN for a gap.</param>
    /// <param name="length">The number before the horizon.</param>
    /// <param name="period">The season that gaps are filled by.</param>
    public static Regressor Of(string name, bool isKnownAhead, double[] entries, int length, int period)
    {
        int first = Array.FindIndex(entries, 0, length, double.IsFinite);
        double least = double.MaxValue, most = double.MinValue, sum = 0, squares = 0;
        bool isCode = true;
        for (int t = 0; t < entries.Length; t++)
        {
            double entry = entries[t] = first < 0 ? 0 : double.IsFinite(entries[t]) ? entries[t] : entries[t < first ? first : t - period >= first ? t - period : t - 1];
            if (t < length)
            {
                (least, most, sum) = (entry < least ? entry : least, entry > most ? entry : most, sum + entry);
                isCode &= Math.Abs(entry) <= LargestCode && entry == Math.Floor(entry);
            }
        }

        double mean = sum / length, range = most > least ? most - least : 1;
        foreach (double entry in entries.AsSpan(0, length))
        {
            squares += (entry - mean) / range * ((entry - mean) / range);
        }

        double deviation = range * Math.Sqrt(squares / length), margin = isCode ? Math.Max(1, range / 2) : range / 2;
        (double center, double unit) = isCode ? (0, 1) : (mean, most > least && deviation > 0 ? deviation : double.PositiveInfinity);
        foreach (ref double entry in entries.AsSpan())
        {
            entry = (Math.Clamp(entry, least - margin, most + margin) - center) / unit;
        }

        return new(name, isKnownAhead, entries, (mean - center) / unit, deviation / unit) { IsCode = isCode };
    }
}
