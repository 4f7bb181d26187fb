using System.Collections.Concurrent;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Data;

/// <summary>The holidays of any year, for <see cref="TimeSeries.WithHolidays(HolidayCalendar)"/>. Safe to share between threads.</summary>
public sealed class HolidayCalendar
{
    /// <summary>Holidays that are listed once serve for the life of a meter, and for its history if that is loaded later.</summary>
    private const int YearsAround = 30;

    private readonly string _name;
    private readonly Func<int, IEnumerable<(DateOnly Date, string Name)>> _ofYear;
    private readonly ConcurrentDictionary<int, Dictionary<DateOnly, string>> _years = new();

    internal HolidayCalendar(string name, Func<int, IEnumerable<(DateOnly Date, string Name)>> ofYear) => (_name, _ofYear) = (name, ofYear);

    /// <summary>The name of the holiday on a date: empty if it has none, and null on an ordinary day.</summary>
    /// <param name="date">A date on the local clock. Its time of day does not count.</param>
    public string? NameOf(DateTime date) => Year(date.Year).GetValueOrDefault(DateOnly.FromDateTime(date));

    /// <summary>A copy in which some dates are ordinary days, as where a holiday was moved or is listed by mistake.</summary>
    /// <param name="dates">Local dates. Their time of day does not count, and one that is no holiday changes nothing.</param>
    public HolidayCalendar Without(IEnumerable<DateTime> dates)
    {
        HashSet<DateOnly> removed = [.. Guard.NotNull(dates, "a list of dates").Select(DateOnly.FromDateTime)];
        return new($"{this} without listed dates", year => _ofYear(year).Where(holiday => !removed.Contains(holiday.Date)));
    }

    /// <summary>Whose holidays these are.</summary>
    public override string ToString() => _name;

    internal static HolidayCalendar Of(IEnumerable<(DateOnly Date, string Name)> holidays, string name = "listed holidays")
    {
        ILookup<int, (DateOnly, string)> years = holidays.ToLookup(holiday => holiday.Date.Year);
        return new(name, year => years[year]);
    }

    internal HolidayCalendar And(HolidayCalendar other) => new($"{this} and {other}", year => _ofYear(year).Concat(other._ofYear(year)));

    /// <summary>The holidays of a year. Of two on one date, the first gives the name.</summary>
    internal Dictionary<DateOnly, string> Year(int year) =>
        _years.GetOrAdd(year, key => _ofYear(key).DistinctBy(holiday => holiday.Date).ToDictionary(holiday => holiday.Date, holiday => holiday.Name));

    /// <summary>The holidays in the years around two dates, rising. The calendar itself is code, which cannot be sent or stored.</summary>
    internal (DateOnly Date, string Name)[] Around(DateTime first, DateTime last)
    {
        int start = Math.Max(DateTime.MinValue.Year, first.Year - YearsAround);
        int end = Math.Min(DateTime.MaxValue.Year, last.Year + YearsAround);
        return [.. Enumerable.Range(start, Math.Max(0, end - start + 1)).SelectMany(Year).Select(day => (day.Key, day.Value)).Order()];
    }
}
