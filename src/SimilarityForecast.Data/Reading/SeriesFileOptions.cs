using System.Text;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Data;

/// <summary>Settles what a file leaves open. Whatever stays null is found from the file.</summary>
public sealed record SeriesFileOptions
{
    private const long MostBytes = 1L << 30;

    /// <summary>The order of day, month and year in dates such as 1/2/2020.</summary>
    public DateOrder? DateOrder { get; init => field = value is { } order ? Guard.Defined(order, nameof(DateOrder)) : null; }

    /// <summary>The latest year that two digits can stand for. By default 2049, or earlier if the dates run through 49 and 50.</summary>
    public int? TwoDigitYearMax { get; init => field = value is { } year ? Guard.InRange(year, 100, 9999, nameof(TwoDigitYearMax)) : null; }

    /// <summary>The decimal mark, '.' or ','. The other one is then a thousands mark.</summary>
    public char? DecimalMark
    {
        get;
        init => field = value is null or '.' or ',' ? value : throw Guard.OutOfRange(nameof(DecimalMark), value, "'.' or ','");
    }

    /// <summary>What stands between cells. A space stands for any run of spaces and tabs.</summary>
    public char? Separator
    {
        get;
        init => field = value is not { } mark || mark == '\t' || (mark is >= ' ' and <= '~' and not '"' && !char.IsLetterOrDigit(mark))
            ? value
            : throw Guard.OutOfRange(nameof(Separator), value, "a tab, a space or an ASCII punctuation mark other than a quote");
    }

    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The sheet of a workbook, the file in a zip archive, or the key of a table in JSON, such as "data.rows".</summary>
    public string? Sheet { get; init; }

    /// <summary>The line that names the columns, counted from 1; or 0 if none does.</summary>
    public int? HeaderLine { get; init => field = value is { } line ? Guard.InRange(line, 0, int.MaxValue, nameof(HeaderLine)) : null; }

    /// <summary>The header of the column of dates, or "Column 2" and so on where it has none. An empty string reads no dates.</summary>
    public string? DateColumn { get; init; }

    /// <summary>The headers of the columns that say which series a row belongs to. An empty list reads the rows as one run.</summary>
    public IReadOnlyList<string>? IdColumns { get; init => field = Copy(value, nameof(IdColumns)); }

    /// <summary>Further cells that mean a gap, such as "-1" or "closed". With this set, codes such as -999 are gaps only if listed.</summary>
    public IReadOnlyList<string>? GapMarks { get; init => field = Copy(value, nameof(GapMarks)); }

    /// <summary>What becomes of several values with the same date. By default the file is refused.</summary>
    public RepeatedDates RepeatedDates { get; init => field = Guard.Defined(value, nameof(RepeatedDates)); }

    /// <summary>The zone whose clock the file's times follow, as in <see cref="TimeSeries.InZone"/>. An hour that it repeats may stand twice.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>Turns the rows into one value for each period of this length, as <see cref="TimeSeries.Resample"/> does. Dates may then repeat.</summary>
    public Frequency? Every { get; init; }

    /// <summary>What the values of each period of <see cref="Every"/> become; by default their sum.</summary>
    public Aggregate? Aggregate { get; init => field = value is { } rule ? Guard.Defined(rule, nameof(Aggregate)) : null; }

    /// <summary>The largest file that is read, both as it is and unpacked: 512 MiB by default, and at most 1 GiB.</summary>
    public long MaxBytes
    {
        get;
        init => field = value is >= 1 and <= MostBytes ? value : throw Guard.OutOfRange(nameof(MaxBytes), value, "from 1 to 1073741824 (1 GiB)");
    } = MostBytes / 2;

    /// <summary>The headers of columns that say which groups a series is in. They are read as its labels, and not as series.</summary>
    internal IReadOnlyList<string> LabelColumns { get; init; } = [];

    private static string[]? Copy(IReadOnlyList<string>? texts, string name) =>
        texts?.Select(text => text ?? throw new ArgumentException($"{name} holds a null; every entry must be text.", name)).ToArray();
}
