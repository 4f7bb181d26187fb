using System.Globalization;
using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>A series as it was read and with its gaps filled, which can say what was done to it.</summary>
internal sealed class ReadySeries
{
    private const int MostSteps = 1_000_000;

    private readonly GapFill _fill;
    private readonly int? _givenPeriod;
    private readonly string _dateFormat;

    public ReadySeries(TimeSeries read, GapFill fill, int? givenPeriod)
    {
        (Read, _fill, _givenPeriod) = (read, fill, givenPeriod);
        Period = givenPeriod ?? read.Period;
        if (fill == GapFill.SeasonEarlier && Period is null)
        {
            throw new Refusal("--fill SeasonEarlier needs --period, since the series has no regular dates.");
        }

        Filled = read.Fill(fill, Period);
        IEnumerable<DateTime> dates = Filled.Timestamps.Select(date => Clock(date).DateTime);
        string offset = read.Zone is null ? "" : "zzz";
        _dateFormat = dates.Any(date => date.Ticks % TimeSpan.TicksPerMinute != 0) ? "yyyy-MM-dd HH:mm:ss.FFFFFFF" + offset
            : dates.Any(date => date.TimeOfDay != TimeSpan.Zero) ? "yyyy-MM-dd HH:mm" + offset
            : dates.Any(date => date.Day != 1) ? "yyyy-MM-dd"
            : dates.Any(date => date.Month != 1) ? "yyyy-MM"
            : "yyyy";
    }

    public TimeSeries Read { get; }

    public TimeSeries Filled { get; }

    public string Name => Filled.Name;

    public double[] Values => Filled.Values;

    /// <summary>The period that the user or the dates give; null if it is left to be detected.</summary>
    public int? Period { get; }

    /// <summary>The steps after the last known value that every covariate known ahead reaches; null without one, or if one has no future.</summary>
    public int? Reach => Filled.Covariates.Where(covariate => covariate.IsKnownAhead).Min(covariate => (int?)covariate.Values.Length - Values.Length) is int steps and > 0
        ? Math.Min(steps, MostSteps)
        : null;

    public string Format(DateTime date) => Clock(date).ToString(_dateFormat, CultureInfo.InvariantCulture);

    /// <summary>A value's date, or else its index.</summary>
    public string Place(int index) => Filled.Timestamps.Length > 0 ? Format(Filled.Timestamps[index]) : $"{index}";

    /// <summary>The column, its frequency, its period, its gap filling, and what it has beside its values.</summary>
    /// <param name="usedPeriod">The period that the work went by, 1 for none.</param>
    /// <param name="filledByPredictor">Whether the predictor was handed the gaps.</param>
    public string Describe(int usedPeriod, bool filledByPredictor = false)
    {
        int observed = Read.Values.Length - Read.Gaps.Count;
        int filled = Values.Length - observed;
        int dropped = Read.Values.TakeWhile(double.IsNaN).Count() + (Reach is null ? Enumerable.Reverse(Read.Values).TakeWhile(double.IsNaN).Count() : 0);
        string dates = Filled.Timestamps.Length == 0 ? "no dates"
            : $"{Filled.Frequency?.ToString() ?? "irregular dates taken as evenly spaced"}, {Place(0)} to {Place(Values.Length - 1)}";
        string source = _givenPeriod is not null ? "as given" : Period == usedPeriod ? "from the dates" : usedPeriod > 1 ? "detected" : "none detected";
        string[] inputs = [.. Read.Covariates.Select(covariate => covariate.Name + (covariate.IsKnownAhead ? "" : " (past)")), .. Read.Holidays is null ? [] : (string[])["holidays"]];
        return $"{Name}: {Count(observed, "value")}, {dates}{(Read.Zone is null ? "" : $" in {Read.Zone.Id}")}; period {usedPeriod} ({source}); "
            + (filled > 0 ? $"{Count(filled, "gap")} filled {(filledByPredictor ? "from earlier values" : $"by {_fill}")}" : "no gaps to fill")
            + (dropped > 0 ? $", {Count(dropped, "gap")} at the ends dropped" : "")
            + (inputs.Length > 0 ? $"; with {string.Join(", ", inputs)}." : ".");

        static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
    }

    private DateTimeOffset Clock(DateTime date) => TimeZoneInfo.ConvertTime(new DateTimeOffset(date.Ticks, TimeSpan.Zero), Read.Zone ?? TimeZoneInfo.Utc);
}
