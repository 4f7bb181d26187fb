using System.Globalization;
using System.Text;
using FsCheck.Xunit;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

/// <summary>Clean data, written by .NET's own formatting in random combinations of the ways that people save files.</summary>
public class ResavedFileTests
{
    private static readonly string[] Names = ["Café", "Süd"];
    private static readonly string[] DayFormats = ["yyyy-MM-dd", "s", "yyyy-MM-ddTHH:mm:ssZ", "d/M/yyyy", "MM/dd/yyyy", "M/d/yy", "dd.MM.yyyy", "d-MMM-yy", "MMMM d, yyyy", "yyyyMMdd", "serial"];
    private static readonly string[] MonthFormats = ["yyyy-MM", "yyyy'M'MM", "MMM yyyy", "MMM-yy", "MM/yyyy", "yyyyMM", "fraction"];
    private static readonly string[] NumberFormats = ["0.##", "#,##0.00", "$#,##0.00;($#,##0.00)", "#,##0.00 €", "0.00'%'", "0.000000E+00"];

    [Property(Replay = "(1,3)", MaxTest = 300)]
    public void Every_way_of_saving_gives_the_same_values_and_dates(int a, int b, int c)
    {
        Saved saved = Save(new Random((((a * 397) + b) * 397) + c));

        SeriesFile file = null;
        Exception error = Record.Exception(() => file = Read(saved.Bytes));

        Assert.True(error is null && file.Series.Count == 2, $"{error}{file}\n{saved.Text}");
        for (int i = 0; i < 2; i++)
        {
            Assert.True(file.Series[i].Values.SequenceEqual(saved.Values[i]) && file.Series[i].Timestamps.SequenceEqual(saved.Dates), $"{file}\n{saved.Text}");
            Assert.True(!saved.Named || file.Series[i].Name == Names[i], $"{file}\n{saved.Text}");
        }
    }

    [Property(Replay = "(1,3)", MaxTest = 300)]
    public void A_mangled_file_is_read_or_refused_and_never_crashes(int a, int b, int c)
    {
        var random = new Random((((a * 397) + b) * 397) + c);
        string[] pieces = ["\"", ",", ";", "\n", "\t", " ", "-", "9999", "0000", ":", "e", "/", ".", "Q5", "\0", "2020", "Jan"];
        string text = Save(random).Text;
        text = text[..Math.Min(text.Length, random.Next(1, 600))];
        for (int edits = random.Next(12); edits > 0; edits--)
        {
            int at = random.Next(text.Length);
            text = text[..at] + Pick(random, pieces) + text[Math.Min(text.Length, at + random.Next(8))..];
        }

        Exception error = Record.Exception(() => Assert.All(Read(text).Series, series =>
        {
            // The constructor checks that the dates rise and match the values.
            var copy = new TimeSeries(series.Name, series.Values, series.Timestamps);
            Assert.Empty(copy.Fill(GapFill.Linear).Gaps);
        }));

        Assert.True(error is null or SeriesFileException, $"{error}\n{text}");
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        const string Text = "TITLE,\nDATE,PRICE\n13 APRIL 2020,\"1,200.5\"\n14 APRIL 2020,-3.5\n";
        var odd = (CultureInfo)Invariant.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "~");
        (odd.DateTimeFormat.DateSeparator, odd.DateTimeFormat.TimeSeparator) = ("!", "!");
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        try
        {
            var csv = new StringWriter { NewLine = "\n" };
            SeriesFile file = Read(Text);
            ForecastCsv.Write(csv, file.Series[0], new Forecast([-0.5]));

            Assert.Equal("PRICE 2020-04-13 daily: 1200.5 -3.5", Summary(file));
            Assert.Equal("series,date,forecast\nPRICE,2020-04-15,-0.5\n", csv.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static Saved Save(Random random)
    {
        bool monthly = random.Next(2) == 0;
        var start = new DateTime(random.Next(1960, 2030), random.Next(1, 13), 1);
        DateTime[] dates = [.. Enumerable.Range(0, 40).Select(i => monthly ? start.AddMonths(i) : start.AddDays(i))];
        double[][] values = [.. Names.Select(_ => dates.Select(_ => random.Next(15) == 0 ? double.NaN : random.Next(-200_000, 900_000) / 100.0).ToArray())];
        string dateFormat = Pick(random, monthly ? [.. DayFormats, .. MonthFormats] : DayFormats);
        (string point, string group) = Pick(random, (".", ","), (",", "."), (",", "\u00A0"), (".", "'"));
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = group };
        (string numberFormat, string gap) = (Pick(random, NumberFormats), Pick(random, "", "NA", ".", "-", "#N/A"));
        string Value(int series, int i) => double.IsNaN(values[series][i]) ? gap : values[series][i].ToString(numberFormat, numbers);
        string Date(int i) => dateFormat switch
        {
            "serial" => dates[i].ToOADate().ToString(numbers),
            "fraction" => (dates[i].Year + ((dates[i].Month - 1) / 12.0)).ToString("F3", numbers),
            _ => dates[i].ToString(dateFormat, Invariant),
        };

        int[] order = [.. random.Next(3) == 0 ? Enumerable.Range(0, 40).Reverse() : Enumerable.Range(0, 40)];
        string layout = Pick(random, "columns", "no header", "long", "rows");
        List<string[]> rows = layout switch
        {
            "long" => [["id", "date", "value"], .. from s in Enumerable.Range(0, 2) from i in order select new[] { Names[s], Date(i), Value(s, i) }],
            "rows" => [["name", .. order.Select(Date)], .. Names.Select((name, s) => order.Select(i => Value(s, i)).Prepend(name).ToArray())],
            _ => [.. order.Select(i => new[] { Date(i), Value(0, i), Value(1, i) }).Prepend(["Date", .. Names]).Skip(layout == "columns" ? 0 : 1)],
        };
        rows.InsertRange(random.Next(1, rows.Count), Pick<string[][]>(random, [], [[""]], [["", "", ""]]));
        rows.InsertRange(0, Pick<string[][]>(random, [], [["Sales report, 2020"]], [["Report"], ["Exported", "2024-01-05"], [""]]));
        rows.AddRange(Pick<string[][]>(random, [], [[""], ["Source: our shop, 12 May 2024"]]));
        string separator = Pick(random, ",", ";", "\t", "|");
        string end = (random.Next(4) == 0 ? separator : "") + Pick(random, "\n", "\r\n", "\r");
        bool quoteAll = random.Next(4) == 0;
        string text = string.Concat(rows.Select(row => string.Join(separator, row.Select(cell => quoteAll || cell.Contains(separator) ? $"\"{cell}\"" : cell)) + end));
        Encoding encoding = Pick(random, new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false), Encoding.UTF32, CodePage(1252));
        return new Saved(text, [.. encoding.GetPreamble(), .. encoding.GetBytes(text)], dates, values, layout != "no header");
    }

    private sealed record Saved(string Text, byte[] Bytes, DateTime[] Dates, double[][] Values, bool Named);
}
