using System.Globalization;
using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>A series with its gaps filled, which can say what was done to it.</summary>
internal sealed class ReadySeries
{
    private readonly TimeSeries _read;
    private readonly GapFill _fill;
    private readonly int? _givenPeriod;
    private readonly string _dateFormat;

    public ReadySeries(TimeSeries read, GapFill fill, int? givenPeriod)
    {
        (_read, _fill, _givenPeriod) = (read, fill, givenPeriod);
        Period = givenPeriod ?? read.Period;
        if (fill == GapFill.SeasonEarlier && Period is null)
        {
            throw new Refusal("--fill SeasonEarlier needs --period, since the series has no regular dates.");
        }

        Filled = read.Fill(fill, Period);
        DateTime[] dates = Filled.Timestamps;
        _dateFormat = dates.Any(date => date.Ticks % TimeSpan.TicksPerMinute != 0) ? "yyyy-MM-dd HH:mm:ss.FFFFFFF"
            : dates.Any(date => date.TimeOfDay != TimeSpan.Zero) ? "yyyy-MM-dd HH:mm"
            : dates.Any(date => date.Day != 1) ? "yyyy-MM-dd"
            : dates.Any(date => date.Month != 1) ? "yyyy-MM"
            : "yyyy";
    }

    public TimeSeries Filled { get; }

    public string Name => Filled.Name;

    public double[] Values => Filled.Values;

    /// <summary>The period that the user or the dates give; null if it is left to be detected.</summary>
    public int? Period { get; }

    public string Format(DateTime date) => date.ToString(_dateFormat, CultureInfo.InvariantCulture);

    /// <summary>A value's date, or else its index.</summary>
    public string Place(int index) => Filled.Timestamps.Length > 0 ? Format(Filled.Timestamps[index]) : $"{index}";

    /// <summary>The column, its frequency, its period and its gap filling.</summary>
    /// <param name="usedPeriod">The period that the work went by, 1 for none.</param>
    public string Describe(int usedPeriod)
    {
        int observed = _read.Values.Length - _read.Gaps.Count;
        int filled = Values.Length - observed;
        int dropped = _read.Values.TakeWhile(double.IsNaN).Count() + Enumerable.Reverse(_read.Values).TakeWhile(double.IsNaN).Count();
        string dates = Filled.Timestamps.Length == 0 ? "no dates"
            : $"{Filled.Frequency?.ToString() ?? "irregular dates taken as evenly spaced"}, {Place(0)} to {Place(Values.Length - 1)}";
        string source = _givenPeriod is not null ? "as given" : Period is not null ? "from the dates" : usedPeriod > 1 ? "detected" : "none detected";
        return $"{Name}: {Count(observed, "value")}, {dates}; period {usedPeriod} ({source}); "
            + (filled > 0 ? $"{Count(filled, "gap")} filled by {_fill}" : "no gaps to fill")
            + (dropped > 0 ? $", {Count(dropped, "gap")} at the ends dropped." : ".");

        static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
    }
}
