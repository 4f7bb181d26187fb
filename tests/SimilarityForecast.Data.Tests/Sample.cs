using System.Globalization;
using System.Text;

namespace SimilarityForecast.Data.Tests;

/// <summary>Reads text as a file, and sums up what came of it.</summary>
internal static class Sample
{
    public static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static readonly TimeZoneInfo Berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    public static SeriesFile Read(string text, SeriesFileOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static SeriesFile Read(byte[] bytes, SeriesFileOptions options = null) => SeriesFile.Read(new MemoryStream(bytes), options);

    public static TimeSeries Only(string text, SeriesFileOptions options = null) => Assert.Single(Read(text, options).Series);

    public static SeriesFileException Refusal(string text, SeriesFileOptions options = null) => Assert.Throws<SeriesFileException>(() => Read(text, options));

    /// <summary>Dates in ISO form, split by commas.</summary>
    public static DateTime[] Dates(string dates) => [.. dates.Split(',').Select(date => DateTime.Parse(date, Invariant))];

    /// <summary>"name 2020-01-01 monthly: 1 2 3" for each series.</summary>
    public static string Summary(SeriesFile file) => string.Join(" | ", file.Series.Select(series =>
        series.Name
        + (series.Timestamps.Length > 0 ? $" {series.Timestamps[0].ToString("yyyy-MM-dd", Invariant)} {series.Frequency}" : "")
        + ": " + string.Join(' ', series.Values.Select(value => value.ToString(Invariant)))));

    public static DateTime[] Steps(string start, int count, double minutes) => [.. Enumerable.Range(0, count).Select(i => Dates(start)[0].AddMinutes(minutes * i))];

    /// <summary>Rows as CSV, in the invariant culture and with ISO dates.</summary>
    public static string Table(string header, IEnumerable<object[]> rows) =>
        header + "\n" + string.Concat(rows.Select(row => string.Join(',', row.Select(cell => cell is DateTime date ? date.ToString("s") : Convert.ToString(cell, Invariant))) + "\n"));

    public static byte[] Resource(string name)
    {
        var bytes = new MemoryStream();
        typeof(Sample).Assembly.GetManifestResourceStream(name).CopyTo(bytes);
        return bytes.ToArray();
    }

    public static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number);
}
