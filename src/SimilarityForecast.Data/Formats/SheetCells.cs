using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Formats;

/// <summary>Writes a sheet's cells as they are shown, in a form that can be read in only one way.</summary>
/// <remarks>
/// The library parses text in a cell that is formatted as a date, by the current culture. So such a workbook is read day first and then month first,
/// and where the two differ the cell is written with its order open, for the whole column to settle.
/// </remarks>
internal sealed partial class SheetCells(char? decimalMark)
{
    private readonly Dictionary<(string Sheet, int Row, int Column), DateTime> _readDayFirst = [];
    private bool _isSecondReading;

    public static CultureInfo DayFirst { get; } = CreateDayFirst();

    /// <summary>Ends the first reading, and tells whether it met a date in text.</summary>
    public bool NeedsSecondReading() => _isSecondReading = _readDayFirst.Count > 0;

    public string Text(IExcelDataReader reader, int row, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) switch
        {
            null => "",
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            var error => $"#{(Enum.IsDefined(error.Value) ? error : "ERROR")}!",
        },
        double number => Number(number, reader.GetNumberFormatString(column, provider: null)),
        int number => Number(number, reader.GetNumberFormatString(column, provider: null)),
        DateTime date => Date(new DateTime(ToSecond(date.Ticks)), reader, column),
        DateTimeOffset parsed => ShowsTimeAlone(reader, column) && parsed.Date == DateTime.Today
            ? TypedCell.Of(parsed.TimeOfDay, null)
            : Reopened(parsed.DateTime, (reader.Name, row, column)),
        TimeSpan time => TypedCell.Of(new TimeSpan(Math.Sign(time.Ticks) * ToSecond(Math.Abs(time.Ticks))), null),
        var other => TypedCell.Of(other, decimalMark),
    };

    private static CultureInfo CreateDayFirst()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.ShortDatePattern = "dd/MM/yyyy";
        return CultureInfo.ReadOnly(culture);
    }

    /// <summary>A time of day lies on the day that the workbook counts from, and 24:00 on the next.</summary>
    private static string Date(DateTime date, IExcelDataReader reader, int column)
    {
        DateTime epoch = date.Year == 1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 31);
        return date.Year < 1900 ? TypedCell.Of(date.TimeOfDay, null)
            : date <= epoch.AddDays(1) && ShowsTimeAlone(reader, column) ? TypedCell.Of(date - epoch, null)
            : TypedCell.Of(date, null);
    }

    private static bool ShowsTimeAlone(IExcelDataReader reader, int column) =>
        Literals().Replace(reader.GetNumberFormatString(column, provider: null) ?? "", "").AsSpan() is var codes && codes.ContainsAny("hHsS") && !codes.ContainsAny("dDyY");

    /// <summary>What a number format shows as it stands: quoted text, a colour or locale, an escaped character.</summary>
    [GeneratedRegex("""
        "[^"]*"|\[[^\]]*\]|\\.
        """)]
    private static partial Regex Literals();

    /// <summary>Hours added up in a sheet drift by a few milliseconds.</summary>
    private static long ToSecond(long ticks)
    {
        long second = (ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond;
        return Math.Abs(second - ticks) <= 5 * TimeSpan.TicksPerMillisecond && second <= DateTime.MaxValue.Ticks ? second : ticks;
    }

    private string Reopened(DateTime date, (string, int, int) cell)
    {
        if (!_isSecondReading)
        {
            _readDayFirst[cell] = date;
        }

        return _readDayFirst.GetValueOrDefault(cell) == date ? TypedCell.Of(date, null) : date.ToString("MM/dd/yyyy HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }

    /// <summary>A percentage is read as it is shown, which is also how the sheet saves it as CSV. A quoted sign is only a label.</summary>
    private string Number(double number, string? format) => TypedCell.Number(
        format?.Contains('%', StringComparison.Ordinal) == true && Literals().Replace(format, "").Contains('%', StringComparison.Ordinal)
            ? Invariant($"{number * 100:G15}")
            : Invariant($"{number}"),
        decimalMark);
}
