using static System.FormattableString;

namespace SimilarityForecast.Data.Reading;

/// <summary>What one read carries from stage to stage: its options, its warnings and its cancellation.</summary>
internal sealed class ReadContext(SeriesFileOptions options, CancellationToken cancellation)
{
    private const int MostWarnings = 1000;
    private const int LongestQuote = 60;

    private readonly List<(int Line, string Text)> _warnings = [];
    private readonly HashSet<string> _said = [];
    private int _unlisted;

    public SeriesFileOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether the source has records and no lines, so that messages count those.</summary>
    public bool CountsRecords { get; set; }

    /// <summary>The zone that the source names for its times, or null.</summary>
    public TimeZoneInfo? OwnZone { get; set; }

    /// <summary>What the tables of one file tell each other.</summary>
    public FileHints Hints { get; init; } = new();

    /// <summary>The columns that are given only by name. One with the name of a series is what that series is as a covariate.</summary>
    public List<SideColumn> SideColumns { get; } = [];

    /// <summary>The labels of each series by its name, if <see cref="SeriesFileOptions.LabelColumns"/> asks for any.</summary>
    public Dictionary<string, SeriesLabels> Labels { get; } = [];

    /// <summary>The warnings in the order of their lines.</summary>
    public string[] Warnings =>
    [
        .. _warnings.OrderBy(warning => warning.Line).Select(warning => warning.Text),
        .. _unlisted > 0 ? [Invariant($"{_unlisted} more skipped rows and cells are not listed.")] : Array.Empty<string>(),
    ];

    /// <summary>A file's text as a message shows it: quoted, short and on one line.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"'{Plain(shown)}'";
    }

    /// <summary>Text without the control characters that a terminal would act on.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>A message with its line or record in front, unless that is 0.</summary>
    public static string Placed(int line, string message, bool isRecord, int lastLine = 0) => line == 0
        ? message
        : Invariant($"{(isRecord ? "Record" : "Line")}{(lastLine > line ? Invariant($"s {line} to {lastLine}") : Invariant($" {line}"))}: {message}");

    public static string List(IEnumerable<string> names)
    {
        string[] all = [.. names];
        return string.Join(", ", all.Take(20).Select(name => Quote(name))) + (all.Length > 20 ? Invariant($" and {all.Length - 20} more") : "");
    }

    /// <summary>Reports a skipped row or cell. A file can have millions, so only the first are listed.</summary>
    public void Skip(int line, Func<string> message)
    {
        if (_warnings.Count < MostWarnings)
        {
            Warn(line, message());
        }
        else
        {
            _unlisted++;
        }
    }

    /// <summary>Reports something about the file as a whole, or about lines from <paramref name="line"/> on.</summary>
    public void Warn(int line, string message, int lastLine = 0) => _warnings.Add((line, Placed(line, message, CountsRecords, lastLine)));

    /// <summary>Takes over what was reported of a part that was read on its own.</summary>
    public void AddWarningsOf(ReadContext part)
    {
        int room = Math.Max(0, MostWarnings - _warnings.Count);
        _warnings.AddRange(part._warnings.Take(room));
        _unlisted += part._unlisted + Math.Max(0, part._warnings.Count - room);
    }

    /// <summary>A line as a sentence names it.</summary>
    public string Place(int line) => Invariant($"{(CountsRecords ? "record" : "line")} {line}");

    /// <summary>Refuses a file, or what it unpacks to, that is past the limit.</summary>
    public void CheckSize(long bytes, bool unpacked)
    {
        if (bytes > options.MaxBytes)
        {
            throw new SeriesFileException(
                Invariant($"The {(unpacked ? "data unpacks to" : "file has")} {bytes} bytes or more, past the limit of {options.MaxBytes}; split it, or raise MaxBytes (at most 1 GiB)."),
                option: nameof(SeriesFileOptions.MaxBytes));
        }
    }

    /// <summary>Whether this is the first time that a topic comes up, for warnings that are given once.</summary>
    public bool IsFirst(string topic) => _said.Add(topic);
}
