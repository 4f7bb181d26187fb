using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using Forecaster.Settings;
using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>The options that settle what a file leaves open: one for each property of <see cref="SeriesFileOptions"/>.</summary>
internal sealed partial class ReadingOptions
{
    private const int LettersCompared = 3;

    private readonly Option<string> _dateOrder = new("--date-order") { HelpName = "order", Description = $"How to read 1/2/2020: {Names.List<DateOrder>()}" };
    private readonly Option<int?> _twoDigitYearMax = new("--two-digit-year-max") { HelpName = "year", Description = "The latest year that two digits stand for" };
    private readonly Option<string> _decimalMark = new("--decimal-mark") { HelpName = "mark", Description = "point or comma" };
    private readonly Option<string> _separator = new("--separator") { HelpName = "mark", Description = "comma, semicolon, tab, space, or the mark itself" };
    private readonly Option<string> _encoding = new("--encoding") { HelpName = "name", Description = "A text file's encoding, such as windows-1251" };
    private readonly Option<string> _sheet = new("--sheet") { HelpName = "name", Description = "The sheet of a workbook, or the file in a zip archive" };
    private readonly Option<int?> _headerLine = new("--header-line") { HelpName = "line", Description = "The line that names the columns, or 0 if none does" };
    private readonly Option<string> _dateColumn = new("--date-column") { HelpName = "header", Description = "The column of dates, or \"\" to read none" };
    private readonly Option<string[]> _idColumns = new("--id-columns") { HelpName = "header", Description = "A column that says which series a row belongs to, or \"\" for none; can be repeated" };
    private readonly Option<string[]> _gapMarks = new("--gap-marks") { HelpName = "cell", Description = "A further cell that means a gap; can be repeated" };
    private readonly Option<string> _repeatedDates = new("--repeated-dates") { HelpName = "rule", Description = $"For values with the same date: {Names.List<RepeatedDates>()}" };
    private readonly Option<string> _zone = new("--zone") { HelpName = "name", Description = "The time zone whose clock the series follows, such as Europe/Berlin" };
    private readonly Option<string> _every = new("--every") { HelpName = "period", Description = "Turn the rows into one value for each hour, day, week, month, 15min and so on" };
    private readonly Option<string> _aggregate = new("--aggregate") { HelpName = "rule", Description = $"What the values of each --every become: {Names.List<Aggregate>()} [default: Sum]" };
    private readonly Option<long?> _maxBytes = new("--max-bytes") { HelpName = "bytes", Description = "The largest file to read [default: 512 MiB]" };

    public IEnumerable<Option> All =>
        [_zone, _every, _aggregate, _dateOrder, _twoDigitYearMax, _decimalMark, _separator, _encoding, _sheet, _headerLine, _dateColumn, _idColumns, _gapMarks, _repeatedDates, _maxBytes];

    /// <summary>Rewords a message of the reader, so that it names each option in place of its property.</summary>
    public string Reword(string message) => QuoteOrName().Replace(message, word =>
        All.FirstOrDefault(option => option.Name.Replace("-", "", StringComparison.Ordinal).Equals(word.Value, StringComparison.OrdinalIgnoreCase))?.Name
        ?? (word.Value == nameof(SeriesFileOptions.LabelColumns) ? "--by" : word.Value))
        .Replace($"{_idColumns.Name} to an empty list", $"{_idColumns.Name} to an empty string", StringComparison.Ordinal);

    public SeriesFileOptions Read(ParseResult arguments) => new()
    {
        DateOrder = arguments.Choice<DateOrder>(_dateOrder),
        TwoDigitYearMax = arguments.GetValue(_twoDigitYearMax),
        DecimalMark = Mark(arguments, _decimalMark),
        Separator = Mark(arguments, _separator),
        Encoding = arguments.GetValue(_encoding) is string name ? FindEncoding(name) : null,
        Sheet = arguments.GetValue(_sheet),
        HeaderLine = arguments.GetValue(_headerLine),
        DateColumn = arguments.GetValue(_dateColumn),
        IdColumns = arguments.Has(_idColumns) ? [.. arguments.GetRequiredValue(_idColumns).Where(header => header.Length > 0)] : null,
        GapMarks = arguments.Has(_gapMarks) ? arguments.GetValue(_gapMarks) : null,
        RepeatedDates = arguments.Choice<RepeatedDates>(_repeatedDates) ?? RepeatedDates.Refuse,
        Zone = arguments.GetValue(_zone) is string zone ? FindZone(zone) : null,
        Every = arguments.GetValue(_every) is string period ? ParseFrequency(period) : null,
        Aggregate = arguments.Choice<Aggregate>(_aggregate),
        MaxBytes = arguments.GetValue(_maxBytes) ?? new SeriesFileOptions().MaxBytes,
    };

    /// <summary>Quotes match whole, so that a file's own words stay as they are.</summary>
    [GeneratedRegex(@"\B'[^']*'|\b[A-Z][A-Za-z]+\b")]
    private static partial Regex QuoteOrName();

    private static char? Mark(ParseResult arguments, Option<string> option) => arguments.GetValue(option)?.ToLowerInvariant() switch
    {
        null => null,
        "point" or "dot" => '.',
        "comma" => ',',
        "semicolon" => ';',
        "tab" or "\\t" => '\t',
        "space" => ' ',
        [char mark] => mark,
        string other => throw new Refusal($"{option.Name} is '{other}', but it must be {option.Description}."),
    };

    private static Frequency ParseFrequency(string text)
    {
        try
        {
            return Frequency.Parse(text);
        }
        catch (FormatException error)
        {
            throw new Refusal($"--every: {error.Message}");
        }
    }

    private static TimeZoneInfo FindZone(string name)
    {
        if (!string.IsNullOrWhiteSpace(name) && TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone))
        {
            return zone;
        }

        // The place is the likelier half to be right, and its first letters the likelier part of it.
        string[] ids = [.. TimeZoneInfo.GetSystemTimeZones().Select(known => known.Id).Order(StringComparer.Ordinal)];
        string place = name.Split('/')[^1].Replace(' ', '_');
        string[] near = place.Length < LettersCompared ? [] : Array.FindAll(ids, id => id.Split('/')[^1].StartsWith(place[..LettersCompared], StringComparison.OrdinalIgnoreCase));
        return ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)) is string found
            ? TimeZoneInfo.FindSystemTimeZoneById(found)
            : throw new Refusal($"--zone is '{name}', which this system does not know; use an IANA name such as "
                + $"{string.Join(", ", near.Concat(["Europe/Berlin", "America/New_York", "UTC"]).Distinct())}.");
    }

    private static Encoding FindEncoding(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new Refusal($"--encoding is '{name}', which is not known; use a name such as utf-8, utf-16 or windows-1251.");
        }
    }
}
