using SimilarityForecast.Data;
using static SimilarityForecast.Json.JsonForm;

namespace SimilarityForecast.Json;

/// <summary>A series' holidays in JSON. A calendar is code, so its days are listed. An earlier release wrote an empty object.</summary>
internal sealed class HolidaysForm
{
    public string? Name { get; set; }

    public Day?[]? Days { get; set; }

    public static HolidaysForm? Of(TimeSeries series) => series is not { Holidays: { } calendar, Timestamps: [_, ..] dates } ? null : new()
    {
        Name = $"{calendar}",
        Days = Array.ConvertAll(calendar.Around(dates[0], dates[^1]), day => new Day { Date = day.Date, Name = day.Name }),
    };

    public HolidayCalendar? ToCalendar() => Days is null ? null : HolidayCalendar.Of(
        Items(Days, nameof(Days)).Select(day => (Needed(day.Date, "A holiday's Date"), day.Name ?? "")),
        Name ?? "listed holidays");

    internal sealed class Day
    {
        public DateOnly? Date { get; set; }

        public string? Name { get; set; }
    }
}
