using FsCheck.Xunit;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

public class NumberTests
{
    [Theory]
    [InlineData("-.31", -0.31)]
    [InlineData("+2,5", 2.5)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("1 234,5", 1234.5)]
    [InlineData("1\u202F234", 1234)]
    [InlineData("1'234.5", 1234.5)]
    [InlineData("12,34,567.5", 1234567.5)]
    [InlineData("0,125", 0.125)]
    [InlineData("1,5E+03", 1500)]
    [InlineData("1e-7", 1e-7)]
    [InlineData("\u22124.5", -4.5)]
    [InlineData("4.50-", -4.5)]
    [InlineData("($1,200.50)", -1200.5)]
    [InlineData("-$1,200", -1200)]
    [InlineData("R$ -3,20", -3.2)]
    [InlineData("12,50 €", 12.5)]
    [InlineData("CHF 12.-", 12)]
    [InlineData("20.00 DR", -20)]
    [InlineData("7.1 %", 7.1)]
    [InlineData("3.4 ep", 3.4)]
    [InlineData("=\"007\"", 7)]
    [InlineData("１２．５", 12.5)]
    public void Reads_each_form(string cell, double expected) => Assert.Equal([2, expected, 3], Column("2", cell, "3").Series[0].Values);

    [Theory]
    [InlineData("")]
    [InlineData(".")]
    [InlineData("..")]
    [InlineData("***")]
    [InlineData(": c")]
    [InlineData("x")]
    [InlineData("NA")]
    [InlineData("null")]
    [InlineData("#N/A")]
    public void A_mark_for_a_gap_needs_no_warning(string cell)
    {
        SeriesFile file = Column("2", cell, "3");

        Assert.Equal([2, double.NaN, 3], file.Series[0].Values);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("-")]
    [InlineData("—")]
    [InlineData("$ -")]
    public void A_mark_that_may_stand_for_zero_is_named_once(string cell)
    {
        SeriesFile file = Column("2", cell, "3", cell, "4");

        Assert.Equal([2, double.NaN, 3, double.NaN, 4], file.Series[0].Values);
        Assert.StartsWith($"Line 3: '{cell}' in 'v' was read as a gap", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("?0.2")]
    [InlineData("1<2")]
    [InlineData("1.2M")]
    [InlineData("5 k")]
    [InlineData("1.2.3")]
    [InlineData("12,34,5")]
    [InlineData("--5")]
    [InlineData("(5")]
    [InlineData("3-4")]
    [InlineData("1e999")]
    [InlineData("inf")]
    [InlineData("#DIV/0!")]
    [InlineData("-999")]
    public void Any_other_cell_is_a_gap_with_a_warning(string cell)
    {
        SeriesFile file = Column("2", cell, "3");

        Assert.Equal([2, double.NaN, 3], file.Series[0].Values);
        Assert.StartsWith($"Line 3: '{cell}'", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_code_is_a_gap_only_where_it_stands_out()
    {
        Assert.Equal([-1500, -999, 800], Column("-1500", "-999", "800").Series[0].Values);
        Assert.Equal([2, -999, double.NaN], Only("v\n2\n-999\n-1\n", new() { GapMarks = ["-1"] }).Values);
    }

    [Theory]
    [InlineData("1,250", "2.5", 1250)]
    [InlineData("1,250", "2,5", 1.25)]
    [InlineData("1.250", "2,5", 1250)]
    [InlineData("1.250", "1.000.000", 1250)]
    [InlineData("1.250", "987", 1250)]
    [InlineData("1.250", "2", 1.25)]
    [InlineData("1,250", "4321", 1.25)]
    public void Another_value_settles_a_mark_before_three_digits(string open, string other, double expected) =>
        Assert.Equal(expected, Column(open, other).Series[0].Values[0]);

    [Fact]
    public void Another_column_settles_it_too() => Assert.Equal("a: 1250 2500 | b: 0.5 7", Summary(Read("a;b\n1.250;0,5\n2.500;7\n")));

    [Theory]
    [InlineData("year;v\n2020;1.250\n2021;2.500\n", 1.25, 1250)]
    [InlineData("year\tv\n2020\t1,250\n2021\t2,500\n", 1250, 1.25)]
    public void What_nothing_settles_is_refused(string text, double withPoint, double withComma)
    {
        SeriesFileException refusal = Refusal(text);

        Assert.Equal((2, "DecimalMark"), (refusal.Line, refusal.Option));
        Assert.Equal(withPoint, Only(text, new() { DecimalMark = '.' }).Values[0]);
        Assert.Equal(withComma, Only(text, new() { DecimalMark = ',' }).Values[0]);
    }

    [Fact]
    public void A_number_that_fell_into_two_cells_is_refused() => Assert.Equal(3, Refusal("date,v\n2020-01-01,987\n2020-01-02,1,234\n").Line);

    [Fact]
    public void Lines_that_may_be_one_number_or_two_are_refused()
    {
        const string Text = "1,5\n4,2\n7,1\n";

        Assert.Equal("Separator", Refusal(Text).Option);
        Assert.Equal([1.5, 4.2, 7.1], Only(Text, new() { DecimalMark = ',' }).Values);
        Assert.Equal(2, Read(Text, new() { Separator = ',' }).Series.Count);
    }

    [Property(Replay = "(1,3)", MaxTest = 20)]
    public void Values_are_those_of_double_Parse_to_the_last_bit(int seed)
    {
        var random = new Random(seed);
        string Digits(int most) => string.Concat(Enumerable.Range(0, random.Next(1, most)).Select(_ => random.Next(10)));
        string[] cells = [.. Enumerable.Range(0, 500).Select(i => $"{(i % 2 == 0 ? "-" : "")}{Digits(12)}.{Digits(12)}{(i % 9 == 0 ? $"e{random.Next(-90, 90)}" : "")}")];

        Assert.Equal(cells.Select(cell => double.Parse(cell, Invariant)), Only(string.Join('\n', cells), new() { GapMarks = [] }).Values);
    }

    private static SeriesFile Column(params string[] cells) => Read("date\tv\n" + string.Concat(cells.Select((cell, i) => $"2020-01-0{i + 1}\t{cell}\n")));
}
