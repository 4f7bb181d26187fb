using static SimilarityForecast.Data.Tests.Packed;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

public class WorkbookTests
{
    /// <summary>1 January 2024, and the days between the two systems of dates.</summary>
    private const int Serial = 45292, Shift = 1462;

    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 3)]
    [InlineData(true, 4)]
    public void A_date_and_its_time_are_read_in_both_systems(bool from1904, int timeStyle)
    {
        string rows = Rows(48, i => Cell(Serial - (from1904 ? Shift : 0) + (i / 24), 1) + Cell(((i % 24) + 1) / 24.0, timeStyle) + Cell(i * i));

        TimeSeries series = Assert.Single(Read(Xlsx(from1904, Header("Date", "Time", "Load") + rows)).Series);

        Assert.Equal(Steps("2024-01-01 01:00", 48, 60), series.Timestamps);
        Assert.Equal(47 * 47, series.Values[^1]);
    }

    [Fact]
    public void Durations_are_hours_in_a_sheet_and_in_its_text()
    {
        double[] hours = [7.5, 37.25, -0.5];

        Assert.Equal(hours, Read(Xlsx(Header("Date", "Worked") + Rows(3, i => Cell(Serial + i, 1) + Cell(hours[i] / 24, 4)))).Series[0].Values);
        Assert.Equal(hours, Only("Date,Worked\n2024-01-01,7:30\n2024-01-02,37:15\n2024-01-03,-0:30\n").Values);
        Assert.Equal(
            "Worked 2024-01-01 daily: 7.5 6 | Pay 2024-01-01 daily: 90 90",
            Summary(Read(Xlsx(Header("Date", "Worked", "Pay") + Rows(2, i => Cell(Serial + i, 1) + Cell((7.5 - (1.5 * i)) / 24, 4) + Cell(90))))));
    }

    [Theory]
    [InlineData("#DIV/0!")]
    [InlineData("#REF!")]
    [InlineData("#NAME?")]
    [InlineData("#N/A")]
    public void An_error_is_a_gap_with_its_row(string error)
    {
        SeriesFile file = Read(Xlsx(Header("Date", "v") + Rows(3, i => Cell(Serial + i, 1) + (i == 1 ? $"<c t='e'><v>{error}</v></c>" : Cell(i + 5)))));

        Assert.Equal("v 2024-01-01 daily: 5 NaN 7", Summary(file));
        Assert.StartsWith($"Line 3: '{error}'", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("XFD", 1048576)]
    [InlineData("XFD", 5)]
    [InlineData("A", 90000)]
    public void A_stray_far_cell_is_skipped(string column, int row)
    {
        SeriesFile file = Read(Xlsx(Header("v") + Rows(3, i => Cell(i * i)) + $"<row r='{row}'><c r='{column}{row}'><v>9</v></c></row>"));

        Assert.Equal("v: 0 1 4", Summary(file));
        Assert.StartsWith($"Line {row}: '9' lies far", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_cell_outside_any_sheet_is_damage() =>
        Assert.Contains("damaged", Assert.Throws<SeriesFileException>(() => Read(Xlsx("<row r='1'><c r='ZZZZ1'><v>1</v></c></row>"))).Message);

    [Theory]
    [InlineData("dd/MM/yyyy")]
    [InlineData("MM/dd/yyyy")]
    [InlineData("yyyy-MM-dd")]
    public void Text_in_cells_that_are_formatted_as_dates_is_settled_by_its_column(string format)
    {
        DateTime[] days = Steps("2024-02-01", 40, 24 * 60);
        string rows = Rows(40, i => $"<c s='1' t='inlineStr'><is><t>{days[i].ToString(format, Invariant)}</t></is></c>" + Cell(i * i));

        Assert.Equal(days, Read(Xlsx(Header("Date", "v") + rows)).Series[0].Timestamps);
    }

    [Fact]
    public void A_decimal_mark_for_text_leaves_numbers_alone() =>
        Assert.Equal("v: 1.5 2.125", Summary(Read(Xlsx(Header("v") + Rows(2, i => Cell(1.5 + (i * 0.625)))), new() { DecimalMark = ',' })));

    private static string Header(params string[] names) => $"<row>{string.Concat(names.Select((name, i) => Label($"{(char)('A' + i)}1", name)))}</row>";

    private static string Rows(int count, Func<int, string> cells) => string.Concat(Enumerable.Range(0, count).Select(i => $"<row r='{i + 2}'>{cells(i)}</row>"));

    private static string Cell(double value, int style = 0) => $"<c s='{style}'><v>{value.ToString(Invariant)}</v></c>";
}
