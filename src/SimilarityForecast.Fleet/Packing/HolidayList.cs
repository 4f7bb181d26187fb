using SimilarityForecast.Data;

namespace SimilarityForecast.Fleet.Packing;

/// <summary>A calendar's holidays in the years around a series. The calendar itself is code, which can be neither sent nor stored.</summary>
/// <param name="Name">The calendar's name.</param>
/// <param name="Days">The holidays, in rising order.</param>
internal sealed record HolidayList(string Name, (DateOnly Date, string Name)[] Days)
{
    public static HolidayList? Of(TimeSeries series) =>
        series is { Holidays: { } calendar, Timestamps: [_, ..] dates } ? new($"{calendar}", calendar.Around(dates[0], dates[^1])) : null;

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

    public HolidayCalendar ToCalendar() => HolidayCalendar.Of(Days, Name);
}
