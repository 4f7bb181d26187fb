using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

public class HolidayTests
{
    [Theory]
    [InlineData("DE", 2024, "01-01 03-29 04-01 05-01 05-09 05-20 10-03 12-25 12-26")]
    [InlineData("de_nw", 2024, "01-01 03-29 04-01 05-01 05-09 05-20 05-30 10-03 11-01 12-25 12-26")]
    [InlineData("FR", 2024, "01-01 04-01 05-01 05-08 05-09 05-20 07-14 08-15 11-01 11-11 12-25")]
    [InlineData("UK", 2024, "01-01 03-29 04-01 05-06 05-27 08-26 12-25 12-26")]
    [InlineData("US", 2021, "01-01 01-18 02-15 05-31 06-18 06-19 07-04 07-05 09-06 10-11 11-11 11-25 12-24 12-25 12-31")]
    public void A_year_has_its_holidays_and_the_days_that_make_up_for_them(string country, int year, string days) =>
        Assert.Equal(days, string.Join(' ', Days(Holidays.Of(country), year).Select(day => day.ToString("MM-dd", Invariant))));

    [Fact]
    public void A_holiday_that_moves_keeps_its_name()
    {
        HolidayCalendar germany = Holidays.Of("DE");

        Assert.Equal(["Good Friday", "Good Friday", null], Dates("2024-03-29 15:00,2025-04-18,2025-03-29").Select(germany.NameOf));
    }

    [Fact]
    public void An_unknown_code_is_refused_with_choices_that_all_work()
    {
        string[] all = Codes();

        Assert.Superset(new HashSet<string> { "PL", "JP", "DE-BY", "GB-SCT", "CA-QC" }, all.ToHashSet());
        Assert.All(all.Select(Holidays.Of), calendar =>
        {
            Assert.InRange(Days(calendar, 2025).Count(), 4, 30);
            Assert.All([1, 1600, 2200, 9999], year => Assert.InRange(Days(calendar, year).Count(), 0, 30));
        });
    }

    /// <summary>After an update of PublicHoliday, run this with RENEW_HOLIDAYS set to the full path of Calendars/holidays.br.</summary>
    [Fact]
    public void The_table_for_invariant_globalization_has_the_dates_of_the_package()
    {
        var table = new StringBuilder();
        foreach (string code in Codes())
        {
            HolidayCalendar calendar = Holidays.Of(code);
            IEnumerable<DateTime> all = Enumerable.Range(1900, 251).SelectMany(year => Days(calendar, year));
            foreach (IGrouping<string, DateTime> days in all.GroupBy(calendar.NameOf))
            {
                int[] numbers = [.. days.Select(day => DateOnly.FromDateTime(day).DayNumber)];
                IEnumerable<int> steps = numbers.Zip(numbers.Prepend(0), (day, before) => day - before);
                table.Append(Invariant, $"{code}\t{days.Key}\t{string.Join('\t', steps)}\n");
            }
        }

        if (Environment.GetEnvironmentVariable("RENEW_HOLIDAYS") is string path)
        {
            using var packed = new BrotliStream(File.Create(path), CompressionLevel.SmallestSize);
            packed.Write(Encoding.UTF8.GetBytes(table.ToString()));
        }

        using var stored =
            new BrotliStream(typeof(Holidays).Assembly.GetManifestResourceStream("holidays.br"), CompressionMode.Decompress);
        Assert.Equal(table.ToString(), new StreamReader(stored).ReadToEnd());
    }

    [Fact]
    public void Dates_can_be_taken_out_and_put_in()
    {
        HolidayCalendar japan = Holidays.Of("JP");
        var series = new TimeSeries("sales", [1, 2], Dates("2020-07-01,2020-07-02"));

        HolidayCalendar moved = series.WithHolidays(japan.Without(Dates("2020-07-20 09:00,2020-07-21")))
            .WithHolidays([(new DateTime(2020, 7, 23), "Marine Day")]).Holidays;

        Assert.Equal([null, "Marine Day", "Marine Day"], Dates("2020-07-20,2020-07-23,2022-07-18").Select(moved.NameOf));
        Assert.Equal("Marine Day", japan.NameOf(new DateTime(2020, 7, 20)));
    }

    [Theory]
    [InlineData("2024-10-01\n20241013\n", "")]
    [InlineData("# Days off\ndate,name\n2024-10-01,Golden Week\n\n2024-10-13,\"Golden Week\"\n", "Golden Week")]
    [InlineData("Week, golden;01.10.2024\r\nWeek, golden;13.10.2024", "Week, golden")]
    [InlineData("October 1, 2024\tFête\nOctober 13, 2024\tFête", "Fête")]
    public void Days_are_read_from_a_file(string text, string name) =>
        Assert.Equal(Dates("2024-10-01,2024-10-13").Select(day => (day, name)), ReadDays(text));

    [Theory]
    [InlineData("", "no day")]
    [InlineData("2024-10-01\n2024-02-30\n", "Line 2: '2024-02-30' is not a single day")]
    [InlineData("2024-10-01 - 2024-10-07\n2024-12-25\n", "Line 1: '2024-10-01 - 2024-10-07' is not a single day")]
    [InlineData("01/10/2024\n", "Set DateOrder")]
    public void A_line_that_is_no_day_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<SeriesFileException>(() => ReadDays(text)).Message);

    private static IReadOnlyList<(DateTime, string)> ReadDays(string text)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text);
            return Holidays.Read(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Every code that the refusals offer.</summary>
    private static string[] Codes()
    {
        static IEnumerable<string> Choices(string code) => Regex
            .Matches(
                Assert.Throws<ArgumentException>("country", () => Holidays.Of(code)).Message.Split("one of")[1],
                "[A-Z]{2}(-[A-Z0-9]+)?")
            .Select(match => match.Value);
        return [.. Choices("Atlantis").Where(code => code.Length == 2).Distinct().SelectMany(country => Choices($"{country}-ZZ"))];
    }

    private static IEnumerable<DateTime> Days(HolidayCalendar calendar, int year) =>
        Enumerable.Range(0, DateTime.IsLeapYear(year) ? 366 : 365).Select(day => new DateTime(year, 1, 1).AddDays(day)).Where(day => calendar.NameOf(day) is not null);
}
