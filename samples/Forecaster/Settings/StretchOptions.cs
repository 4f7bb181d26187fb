using System.CommandLine;
using System.Globalization;
using Forecaster.Input;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Search;
using SimilarityForecast.Seasonality;

namespace Forecaster.Settings;

/// <summary>The options that say what to search for: a stretch of the series, or given values.</summary>
internal sealed class StretchOptions
{
    private const int LengthWithoutPeriod = 12;

    private static readonly (string Format, Func<DateTime, DateTime> LastDay)[] Periods =
    [
        ("yyyy", date => new(date.Year, 12, 31)),
        ("yyyy-MM", date => new(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month))),
        ("yyyy-MM-dd", date => date),
    ];

    private static readonly string[] Times = ["yyyy-MM-dd HH:mmK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    private readonly Option<string> _from = new("--from")
    {
        HelpName = "date",
        Description = "Where the stretch starts: an ISO date, or an index in a series without dates",
    };

    private readonly Option<string> _to = new("--to") { HelpName = "date", Description = "Where it ends [default: at the latest value]" };
    private readonly Option<int?> _length =
        new("--length") { HelpName = "values", Description = "Its length [default: the period, or else 12]" };
    private readonly Option<string[]> _like =
        new("--like") { HelpName = "values", Description = "Search for these values, such as 1,2,4,3" };

    public Option[] All => [_from, _to, _length, _like];

    /// <summary>Checks the options, and returns the given values; null if a stretch of the series is meant.</summary>
    public double[]? Read(ParseResult arguments)
    {
        Option[] given = Array.FindAll(All, option => arguments.Has(option));
        if (given.Contains(_like) && given.Length > 1)
        {
            throw new Refusal($"--like gives the values to search for; leave out either it or {given[0].Name}.");
        }

        if (given.Length == 3)
        {
            throw new Refusal("--from and --to set the length; leave out one of them, or --length.");
        }

        if (arguments.GetValue(_length) is int length and (< 2 or > Limits.Window))
        {
            throw new Refusal($"--length is {length}, but it must be a whole number from 2 to {Limits.Window}.");
        }

        return given.Contains(_like) ? Values(arguments.Items(_like)) : null;
    }

    /// <summary>The chosen stretch of one series.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="series">The series as it was read.</param>
    /// <param name="searched">The same, as it is searched: with its gaps or filled.</param>
    public (int Start, int Length) Choose(ParseResult arguments, ReadySeries series, TimeSeries searched)
    {
        int? from = arguments.Has(_from) ? Locate(arguments, _from, searched).First : null;
        int? to = arguments.Has(_to) ? Locate(arguments, _to, searched).Last : null;
        int length = (to - from + 1) ?? arguments.GetValue(_length) ?? UsualLength(series);
        if (length is < 2 or > Limits.Window)
        {
            throw new Refusal(
                $"--from and --to take in {Math.Max(0, length)} of its values, but a stretch needs from 2 to {Limits.Window}.");
        }

        int start = from ?? ((to ?? Array.FindLastIndex(searched.Values, double.IsFinite)) + 1 - length);
        if (start < 0 || start + length > searched.Values.Length)
        {
            int room = start < 0 ? start + length : searched.Values.Length - start;
            throw new Refusal(
                $"a stretch of {length} values does not fit, since there are only {room}; give a shorter --length, or move it.");
        }

        return ChosenStretch.FirstGap(searched, start, length) is string gap
            ? throw new Refusal($"the stretch {gap}; choose another with --from or --to, or give --fill.")
            : (start, length);
    }

    /// <summary>A period of 2 leaves a z-normalized stretch only two shapes.</summary>
    private static int UsualLength(ReadySeries series) =>
        (series.Period ?? Period.Detect(series.Values)) is int period and > 2 ? period : LengthWithoutPeriod;

    private static double[] Values(string[] items) => items.Length is < 2 or > Limits.Window
        ? throw new Refusal($"--like must list from 2 to {Limits.Window} values, such as 1,2,4,3, but it lists {items.Length}.")
        : Array.ConvertAll(items, item =>
            double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && Math.Abs(value) <= Limits.Magnitude
                ? value
                : throw new Refusal(
                    $"--like holds '{item}', but it must list numbers of magnitude at most {Limits.Magnitude}, such as 1,2.5,4."));

    /// <summary>The index of the first value that is not before what an option names, and of the last that is not after it.</summary>
    private static (int First, int Last) Locate(ParseResult arguments, Option<string> option, TimeSeries series)
    {
        string text = arguments.GetValue(option)!;
        DateTime[] dates = series.Timestamps;
        if (dates.Length == 0)
        {
            return int.TryParse(text, out int index) && index >= 0 && index < series.Values.Length
                ? (index, index)
                : throw new Refusal(
                    $"{option.Name} is '{text}', but without dates it must be an index from 0 to {series.Values.Length - 1}.");
        }

        (DateTime begin, DateTime end) = Parse(text)
            ?? throw new Refusal(
                $"{option.Name} is '{text}', but it must be a date such as 2024, 2024-03, 2024-03-31 or 2024-03-31T18:00.");
        (begin, end) = (series.Zone.Interpret(begin), series.Zone.Interpret(end));
        return begin <= dates[^1] && end >= dates[0]
            ? (Array.FindIndex(dates, date => date >= begin), Array.FindLastIndex(dates, date => date <= end))
            : throw new Refusal($"{option.Name} is '{text}', but it must be from {Format(dates[0])} to {Format(dates[^1])}.");

        string Format(DateTime date) => IsoDate.Format(date, series.Zone);
    }

    /// <summary>The first and last instant of a year, a month, a day or a time; null if the text is none of those.</summary>
    private static (DateTime Begin, DateTime End)? Parse(string text)
    {
        foreach ((string format, Func<DateTime, DateTime> lastDay) in Periods)
        {
            if (DateTime.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date))
            {
                return (date, lastDay(date).AddTicks(TimeSpan.TicksPerDay - 1));
            }
        }

        string spaced = text.Replace('T', ' ');
        return DateTime.TryParseExact(spaced, Times, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time)
            ? (time, time)
            : null;
    }
}
