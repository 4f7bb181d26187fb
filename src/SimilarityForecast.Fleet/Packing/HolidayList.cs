using SimilarityForecast.Data;

namespace SimilarityForecast.Fleet.Packing;

/// <summary>A calendar's holidays in the years around a series. The calendar itself is code, which can be neither sent nor stored.</summary>
/// <param name="Name">The calendar's name.</param>
/// <param name="Days">The holidays, in rising order.</param>
internal sealed record HolidayList(string Name, (DateOnly Date, string Name)[] Days)
{
    /// <summary>Holidays that are sent once serve for the life of a meter, and for its history if that is loaded later.</summary>
    private const int YearsAround = 30;

    public static HolidayList? Of(TimeSeries series)
    {
        if (series is not { Holidays: { } calendar, Timestamps: [_, ..] dates })
        {
            return null;
        }

        int first = Math.Max(DateTime.MinValue.Year, dates[0].Year - YearsAround), last = Math.Min(DateTime.MaxValue.Year, dates[^1].Year + YearsAround);
        return new($"{calendar}", [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).SelectMany(calendar.Year).Select(day => (day.Key, day.Value)).OrderBy(day => day.Key)]);
    }

    public static HolidayList Read(BinaryReader reader)
    {
        (string name, string[] names, int day) = (reader.ReadString(), reader.ReadList(reader.ReadString), 0);
        return new(name, reader.ReadList(() => (DateOnly.FromDayNumber(day += reader.Read7BitEncodedInt()), names[reader.Read7BitEncodedInt()])));
    }

    public void Write(BinaryWriter writer)
    {
        Dictionary<string, int> names = Days.Select(day => day.Name).Distinct().Select(KeyValuePair.Create).ToDictionary();
        int previous = 0;
        writer.Write(Name);
        writer.WriteList([.. names.OrderBy(name => name.Value)], name => writer.Write(name.Key));
        writer.WriteList(Days, day =>
        {
            writer.Write7BitEncodedInt(day.Date.DayNumber - previous);
            writer.Write7BitEncodedInt(names[day.Name]);
            previous = day.Date.DayNumber;
        });
    }

    /// <summary>These holidays with others added, or replaced by them; this very list if that changes nothing.</summary>
    public HolidayList With(HolidayList other, bool replace)
    {
        HolidayList both = replace ? other : new(Name, [.. Days.UnionBy(other.Days, day => day.Date).OrderBy(day => day.Date)]);
        return both.Days.SequenceEqual(Days) ? this : both;
    }

    public HolidayCalendar ToCalendar()
    {
        ILookup<int, (DateOnly, string)> years = Days.ToLookup(day => day.Date.Year);
        return new(Name, year => years[year]);
    }
}
