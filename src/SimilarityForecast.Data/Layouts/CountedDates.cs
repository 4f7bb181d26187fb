using System.Text.RegularExpressions;
using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Reads a column that counts days or other steps from a start date, which its header or a line above the table states.</summary>
internal static partial class CountedDates
{
    private const int RowsSearched = 40;

    /// <summary>The dates of a column, or null if it is no such count.</summary>
    public static DateRun? TryRead(DataTable table, int column, ReadContext context)
    {
        string header = table.Headers[column];
        (DatePart unit, bool isFromZero) = HeaderWords.CountOf(header);
        if (unit == DatePart.None || table.Kinds[column] != CellKind.Number)
        {
            return null;
        }

        // A bare "Day" or "Month" is a count only if it starts as one, and no other column holds a part of the date.
        double least = table.SampleNumbers(column).DefaultIfEmpty(-1).Min();
        bool hasOtherParts = table.Columns.Any(other => other != column && HeaderWords.PartOf(table.Headers[other]) != DatePart.None);
        if (!isFromZero && (least is not (0 or 1) || hasOtherParts))
        {
            return null;
        }

        if ((StatedIn(header, table.Line(0), context) ?? StatedAbove(table, context)) is not DateTime start)
        {
            return null;
        }

        Cells cells = table.Column(column);
        var run = new DateRun(cells.Count);
        for (int i = 0; i < cells.Count; i++)
        {
            WrittenNumber count = NumberText.Parse(cells[i]);
            if (count.Form != NumberForm.None && After(start, unit, count.Value - (isFromZero ? 0 : least)) is DateTime date)
            {
                run.Set(i, date, DatePrecision.Day);
            }
        }

        context.Warn(
            table.Line(0),
            $"{ReadContext.Quote(header)} was counted from {IsoDate.Format(start)}. For no dates, set DateColumn to an empty string.");
        return run;
    }

    private static DateTime? StatedAbove(DataTable table, ReadContext context)
    {
        Grid grid = table.Grid;
        IEnumerable<int> above = Enumerable.Range(0, table.Rows[0]).Reverse().Take(RowsSearched);
        DateTime? stated =
            above.Select(row => StatedIn(grid.RowText(row), grid.Line(row), context)).FirstOrDefault(date => date is not null);
        return context.Hints.StartDate = stated ?? context.Hints.StartDate;
    }

    private static DateTime? StatedIn(string text, int line, ReadContext context)
    {
        string date = Start().Match(text).Groups["date"].Value.Trim(' ', ')', ']', '"');
        if (!DateText.IsDate(date))
        {
            return null;
        }

        return TextDates.Read([date], line, context).ValidDates() is [DateTime start] ? start : null;
    }

    /// <summary>Null outside the calendar. Months and years are dated by their start, as they are when written out.</summary>
    private static DateTime? After(DateTime start, DatePart unit, double count)
    {
        var month = new DateTime(start.Year, start.Month, 1);
        try
        {
            return unit switch
            {
                DatePart.Year => month.AddYears((int)count),
                DatePart.Quarter => month.AddMonths((int)(3 * count)),
                DatePart.Month => month.AddMonths((int)count),
                DatePart.Week => start.AddDays(7 * count),
                DatePart.Day => start.AddSeconds(Math.Round(count * 86_400)),
                DatePart.Hour => start.AddSeconds(Math.Round(count * 3600)),
                DatePart.Minute => start.AddSeconds(Math.Round(count * 60)),
                _ => start.AddSeconds(count),
            };
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    /// <summary>"Start date: 20240501", "days since 2024-05-01", or a comment that is only a range.</summary>
    [GeneratedRegex(
        @"(\b(start\w*|begin\w*|from|since|date range)( (date|day|time|on|at))?[\s:=,;|]+|^#\s*(?=[0-9]{8}-[0-9]{8}$))(?<date>.+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Start();
}
