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
        string[] Choices(string code) =>
            [.. Regex.Matches(Assert.Throws<ArgumentException>("country", () => Holidays.Of(code)).Message.Split("one of")[1], "[A-Z]{2}(-[A-Z0-9]+)?").Select(match => match.Value)];

        string[] all = [.. Choices("Atlantis").Where(code => code.Length == 2).Distinct().SelectMany(country => Choices($"{country}-ZZ"))];

        Assert.Superset(new HashSet<string> { "PL", "JP", "DE-BY", "GB-SCT", "CA-QC" }, all.ToHashSet());
        Assert.All(all.Select(Holidays.Of), calendar =>
        {
            Assert.InRange(Days(calendar, 2025).Count(), 4, 30);
            Assert.All([1, 1600, 2200, 9999], year => Assert.InRange(Days(calendar, year).Count(), 0, 30));
        });
    }

    private static IEnumerable<DateTime> Days(HolidayCalendar calendar, int year) =>
        Enumerable.Range(0, DateTime.IsLeapYear(year) ? 366 : 365).Select(day => new DateTime(year, 1, 1).AddDays(day)).Where(day => calendar.NameOf(day) is not null);
}
