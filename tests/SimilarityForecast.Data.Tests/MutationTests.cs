using System.Text;
using FsCheck.Xunit;
using static SimilarityForecast.Data.Tests.Packed;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

/// <summary>Valid files of every format, damaged at random. Each is read as sound series or refused, and soon.</summary>
public class MutationTests
{
    private static readonly string[] Pieces =
        ["\"", ",", ";", "\n", " ", "-", "9999", "0001", "0", ":", "e", "/", ".", "[", "]", "{", "}", "null", "\\ud800", "1e308", "24:00", " to ", "Z", "+14:00", "\u00A0", "\uFFFE", "Total"];

    private static readonly string Sheet = $"<row>{Label("A1", "Date")}{Label("B1", "Time")}{Label("C1", "v")}</row>" + string.Concat(Enumerable.Range(2, 8).Select(row =>
        $"<row r='{row}'><c r='A{row}' s='1'><v>{45292 + (row / 4)}</v></c><c s='{3 + (row % 2)}'><v>0.{row % 4 * 25}</v></c><c s='2'><v>{row}.5</v></c></row>"));

    private static readonly string[] Texts =
    [
        Table("id,t,v", from id in "ab" from time in Steps("2024-10-26 22:00", 9, 60) select new object[] { id, time.Hour is > 2 and < 9 ? time.AddHours(-1) : time, time.Hour + 0.5 }),
        Table("Day,00:00-08:00,08:00-16:00,16:00-24:00", Steps("2024-03-29", 6, 1440).Select(day => new object[] { day.ToString("dd/MM/yyyy", Invariant), 1, 5.5, 3 })),
        Table("From,To,v,w", Steps("2024-01-31", 13, 30.4 * 1440).Select((day, i) => new object[] { day.Date, day.AddDays(30.4).Date, i * i, i % 3 == 0 ? "37:30" : "" })),
        "V1,V2,V3,V4,V5,V6\nH1,5,3,8,,\nH2,1,NA,2,9,4\n",
        "Year,Jan,Feb,Mar\n2020,1,2,3\n2021,4,5,6\n",
        "Time,2024-02-01,2024-02-02\n00:00,1,4\n08:00,2,5\n16:00,3,6\n",
        "Week;v\n1-7 Feb 2024;1,5\n08 Feb 2024 to 14 Feb 2024;-\n2024-02-15/2024-02-21;3\n",
        "@attribute series_name string\n@attribute start date\n@frequency hourly\n@data\nT1:2024-03-30 00-00-00:1,?,3\n",
        """{"meta": {"n": [1]}, "data": [{"id": "a", "points": [{"date": "2024-01-01", "v": 1.5}, {"date": "2024-01-02", "v": NaN}, {"date": "2024-01-03", "v": {"x": 2}}]}]}""",
        """{"a": {"2024-01-01": 1, "2024-01-02": 5}, "b": {"2024-01-01": 2, "2024-01-02": null}}""",
        """{"columns": ["t", "v"], "data": [[1704067200, 1], [1704070800, 5]], "hourly": {"time": ["2024-01-01T00:00"], "v": [1]}}""",
        string.Concat(Enumerable.Range(1, 6).Select(day => $$"""{"date": "2024-01-0{{day}}T10:00:00+01:00", "v": {{day}}.25}""" + "\n")),
    ];

    private static readonly SeriesFileOptions[] Options =
        [new(), new(), new() { Zone = Berlin }, new() { Every = Frequency.Daily }, new() { Every = Frequency.Monthly, Aggregate = Aggregate.Count, Zone = Berlin }];

    [Property(Replay = "(1,3)", MaxTest = 800)]
    public Task Text_of_every_layout(int a, int b, int c) => Check(a, b, c, random => Encoding.UTF8.GetBytes(Mutate(Texts[random.Next(Texts.Length)], random)));

    [Property(Replay = "(1,3)", MaxTest = 200)]
    public Task A_sheet_inside_a_sound_archive(int a, int b, int c) => Check(a, b, c, random => Xlsx(random.Next(2) == 0, Mutate(Sheet, random)));

    [Property(Replay = "(1,3)", MaxTest = 400)]
    public Task Workbooks_and_archives(int a, int b, int c) =>
        Check(a, b, c, random => Mutate(random.Next(4) switch { 0 => Xlsx(Sheet), 1 => Resource("daily.xls"), 2 => Gzip(Texts[0]), _ => Zip(("a.json", Texts[^1])) }, random));

    [Property(Replay = "(1,3)", MaxTest = 300)]
    public Task Parquet(int a, int b, int c) => Check(a, b, c, random => Mutate(Resource($"arrow-v{random.Next(1, 3)}.parquet"), random));

    private static Task Check(int a, int b, int c, Func<Random, byte[]> create)
    {
        var random = new Random((((a * 397) + b) * 397) + c);
        (byte[] file, SeriesFileOptions options) = (create(random), Options[random.Next(Options.Length)]);
        return Task.Run(() =>
        {
            // The constructor checks that the dates rise and match the values.
            Exception error = Record.Exception(() => Assert.All(Read(file, options).Series, series => Assert.NotEmpty(new TimeSeries(series.ToString(), series.Values, series.Timestamps).Values)));

            Assert.True(error is null or SeriesFileException, $"{error}\n{options}\n{Convert.ToBase64String(file)}");
        }).WaitAsync(TimeSpan.FromMinutes(1));
    }

    private static string Mutate(string text, Random random)
    {
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int at = random.Next(text.Length);
            string piece = Pieces[random.Next(Pieces.Length)];
            text = random.Next(3) switch
            {
                0 => text[..at] + piece + text[Math.Min(text.Length, at + random.Next(6))..],
                1 => text[..at] + random.Next(10) + text[(at + 1)..],
                _ => text.Replace(text.Substring(at, Math.Min(text.Length - at, random.Next(1, 5))), piece),
            };
        }

        return text;
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(bytes.Length);
            bytes.AsSpan(at, Math.Min(bytes.Length - at, random.Next(4) == 0 ? 4 : 1)).Fill((byte)(random.Next(3) switch { 0 => 0xFF, 1 => random.Next(256), _ => bytes[at] ^ (1 << random.Next(8)) }));
        }

        return random.Next(20) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }
}
