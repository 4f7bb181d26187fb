using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

// A series with an entry for every step, which is the form that forecasts, backtests and charts work on.
public sealed partial class TimeSeries
{
    /// <summary>Whether it has nothing but values, and no gap.</summary>
    internal bool IsBare => Timestamps.Length == 0 && Sources.Length == 0 && Gaps.Count == 0;

    /// <summary>Checked values as a series. It keeps the array.</summary>
    internal static TimeSeries Bare(double[] values) => new("", values, [], null) { _gaps = [] };

    /// <summary>Refuses a series that cannot be forecast.</summary>
    /// <param name="series">The argument.</param>
    /// <param name="name">Its name.</param>
    internal static TimeSeries Checked(TimeSeries? series, string name = "series")
    {
        Guard.NotNull(series, "a series such as file[\"Sales\"]", name);
        double[] values = series!.Values;
        int wild = Array.FindIndex(values, value => Math.Abs(value) > Limits.Magnitude);
        long steps = values.Length + (series.Spacing?.CountAbsent(series.Timestamps) ?? 0);
        string? fault = wild >= 0 ? Invariant($"holds {values[wild]} at index {wild}; every value must be of magnitude at most {Limits.Magnitude}, or NaN for a gap")
            : !Array.Exists(values, double.IsFinite) ? "has 0 values; it needs at least 1 that is not a gap"
            : series.Categories is not null ? "holds categories; forecast a column of numbers, with this one as its covariate"
            : steps > Limits.Length ? Invariant($"spans {steps} steps; use at most the latest {Limits.Length}")
            : null;
        return fault is null ? series : throw new ArgumentException($"{name} '{series.Name}' {fault}.", name);
    }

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

    /// <summary>The same rows, with the covariates by position.</summary>
    internal TimeSeries ByPosition() => With(
        Values,
        Timestamps,
        Array.ConvertAll(Sources, source => source with { Values = source.Align(this, Timestamps, null), Dated = null }));

    /// <summary>The same series with values and dates of its own, in case the caller changes the arrays.</summary>
    internal TimeSeries Detached() => With([.. Values], [.. Timestamps], Sources);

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

    private TimeSeries With(double[] values, DateTime[] dates, CovariateSource[] sources) => new(this, values, dates, Spacing) { Sources = sources };
}
