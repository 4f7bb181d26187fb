using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

// A series with an entry for every step, which is the form that forecasts, backtests and charts work on.
public sealed partial class TimeSeries
{
    /// <summary>The same series with a gap for each absent date, and its covariates by position.</summary>
    internal TimeSeries Regular()
    {
        long absent = Spacing?.CountAbsent(Timestamps) ?? 0;
        if (absent == 0 && Array.TrueForAll(Sources, source => source.Dated is null))
        {
            return this;
        }

        if (Values.Length + absent > Limits.Length)
        {
            throw new InvalidOperationException(Invariant($"Filling '{Name}' would give {Values.Length + absent} values; a series holds at most {Limits.Length}."));
        }

        (double[] values, DateTime[] dates, int[]? entries) = (Values, Timestamps, null);
        if (absent > 0)
        {
            int length = (int)(Values.Length + absent), count = 0;
            (values, dates, entries) = (new double[length], new DateTime[length], new int[length]);
            foreach ((DateTime date, int index) in Spacing!.Due(Timestamps))
            {
                (values[count], dates[count], entries[count]) = (index < 0 ? double.NaN : Values[index], date, index);
                count++;
            }
        }

        return With(values, dates, Array.ConvertAll(Sources, source => source with { Values = source.Align(this, dates, entries), Dated = null }));
    }

    /// <summary>Of a regular series, the part from its first value to its last.</summary>
    internal TimeSeries Known() => Slice(Math.Max(0, Array.FindIndex(Values, double.IsFinite)), Array.FindLastIndex(Values, double.IsFinite) + 1);

    /// <summary>A part of a regular series. Covariates that are known ahead keep what lies after it.</summary>
    internal TimeSeries Slice(int start, int end) => start == 0 && end == Values.Length ? this : With(
        Values[start..end],
        Timestamps.Length == 0 ? [] : Timestamps[start..end],
        Array.ConvertAll(Sources, source => source with
        {
            Values = !source.IsKnownAhead ? source.Values[start..end] : start == 0 ? source.Values : source.Values[Math.Min(start, source.Values.Length)..],
        }));

    private TimeSeries With(double[] values, DateTime[] dates, CovariateSource[] sources) =>
        new(Name, values, dates, Spacing) { Zone = Zone, Holidays = Holidays, Sources = sources };
}
