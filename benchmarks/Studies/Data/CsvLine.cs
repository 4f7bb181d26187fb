using System.Globalization;
using System.IO.Compression;
using Studies.Frame;

namespace Studies.Data;

/// <summary>A line of plain comma-separated fields, which knows its place so that an error can name it.</summary>
internal sealed class CsvLine(string path, int number, string[] fields)
{
    public int Count => fields.Length;

    public string this[int field] => field < Count ? fields[field] : throw Malformed($"it has {Count} fields, but needs at least {field + 1}");

    /// <summary>A file's lines, without the blank ones at its end. It is unpacked if its name ends in .gz.</summary>
    public static CsvLine[] ReadAll(string path)
    {
        if (!File.Exists(path))
        {
            throw new StudyException($"The file {path} is missing; docs/studies.md describes the data folder.");
        }

        using FileStream file = File.OpenRead(path);
        using var reader = new StreamReader(path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : file);
        string text = reader.ReadToEnd().TrimEnd();
        return text.Length > 0
            ? [.. text.Split('\n').Select((line, i) => new CsvLine(path, i + 1, line.Split(',', StringSplitOptions.TrimEntries)))]
            : throw new StudyException($"The file {path} is empty.");
    }

    /// <summary>The position of a column, if this line is a header.</summary>
    public int Column(string name) => Array.IndexOf(fields, name) is >= 0 and int column ? column : throw Malformed($"it has no column '{name}'");

    public int Positive(int field) =>
        int.TryParse(this[field], CultureInfo.InvariantCulture, out int value) && value > 0 ? value : throw Not(field, "a positive whole number");

    /// <summary>The fields from <paramref name="first"/> on, as numbers.</summary>
    public double[] Numbers(int first, bool allowGaps = false) =>
    [
        .. Enumerable.Range(first, Math.Max(1, Count - first)).Select(field =>
            TryNumber(field, out double value) && (double.IsFinite(value) || (allowGaps && double.IsNaN(value)))
                ? value
                : throw Not(field, "a finite number")),
    ];

    /// <summary>A finite number, or NaN for an empty field.</summary>
    public double NumberOrGap(int field) => this[field].Length == 0 ? double.NaN : TryNumber(field, out double value) && double.IsFinite(value) ? value : throw Not(field, "a finite number or empty");

    public DateTime Date(int field) => DateTime.TryParse(this[field], CultureInfo.InvariantCulture, out DateTime date) ? date : throw Not(field, "a date");

    public bool TryNumber(int field, out double value) => double.TryParse(this[field], NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public StudyException Malformed(string cause) => new($"{path}, line {number}: {cause}.");

    private StudyException Not(int field, string expected) => Malformed($"field {field + 1} is '{this[field]}', but it must be {expected}");
}
