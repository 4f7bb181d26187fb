using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using Forecaster.Settings;
using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>The options that settle what a file leaves open: one for each property of <see cref="SeriesFileOptions"/>.</summary>
internal sealed partial class ReadingOptions
{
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
    private readonly Option<long?> _maxBytes = new("--max-bytes") { HelpName = "bytes", Description = "The largest file to read [default: 512 MiB]" };

    public IEnumerable<Option> All =>
        [_dateOrder, _twoDigitYearMax, _decimalMark, _separator, _encoding, _sheet, _headerLine, _dateColumn, _idColumns, _gapMarks, _repeatedDates, _maxBytes];

    /// <summary>Rewords a message of the reader, so that it names each option in place of its property.</summary>
    public string Reword(string message) => QuoteOrName().Replace(message, word =>
        All.FirstOrDefault(option => option.Name.Replace("-", "", StringComparison.Ordinal).Equals(word.Value, StringComparison.OrdinalIgnoreCase))?.Name
        ?? word.Value);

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
