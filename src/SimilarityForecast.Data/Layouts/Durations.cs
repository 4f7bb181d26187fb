using System.Globalization;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Turns columns of elapsed time, such as 37:30, into hours. A column that tells the time of day stays as it is.</summary>
internal static class Durations
{
    private const int RowsJudged = 100;

    public static Grid AsHours(Grid grid, ReadContext context)
    {
        int[] rows = [.. Cells.Sample(grid.RowCount, RowsJudged)];
        int width = rows.Max(grid.Width);
        HashSet<int> timed = [.. Enumerable.Range(0, width).Where(column => rows.Count(row => Hours(grid[row, column]) is not null) * 2 > rows.Count(row => !grid[row, column].IsEmpty))];
        if (timed.Count == 0)
        {
            return grid;
        }

        int Most(CellKind kind) => Enumerable.Range(0, width).FirstOrDefault(column => rows.Count(row => grid.Kind(row, column) == kind) * 2 > rows.Length, -1);
        (int dates, bool hasNumbers) = (Most(CellKind.Date), Most(CellKind.Number) >= 0);
        bool datesRepeat = dates >= 0 && rows.Select(row => grid.Text(row, dates)).Distinct().Count() * 3 < rows.Length * 2;
        timed.RemoveWhere(column =>
        {
            double[] hours = [.. rows.Take(RowsJudged).Select(row => Hours(grid[row, column])).OfType<double>()];
            bool withinDay = rows.All(row => Hours(grid[row, column]) is null or (>= 0 and <= 24));

            // Without a format that says so, only a time past 24:00 or the lack of other values shows a duration.
            return withinDay && !grid.Durations.Contains(column) ? hasNumbers || dates < 0 || datesRepeat || context.Options.Every is not null
                : hasNumbers && (dates < 0 ? withinDay || column == 0 : withinDay && datesRepeat) && IsSteady(hours);
        });
        if (timed.Count == 0)
        {
            return grid;
        }

        int first = rows.First(row => Hours(grid[row, timed.Min()]) is not null);
        context.Warn(grid.Line(first), $"{ReadContext.Quote(grid[first, timed.Min()])} and durations like it were read as hours.");
        return grid.With((row, column) => timed.Contains(column) && Hours(grid[row, column]) is double hours ? TypedCell.Of(hours, context.Options.DecimalMark) : null);
    }

    /// <summary>The hours of a cell such as 37:30 or -0:05:30.5; null for any other.</summary>
    public static double? Hours(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> rest = cell.TrimStart('-');
        double seconds = 0;
        return TimeText.TakeDigits(ref rest, out long hours) is >= 1 and <= 9 && rest is [':', >= '0' and <= '5', >= '0' and <= '9', ..]
            && (rest.Length == 3 || (rest[3] == ':' && double.TryParse(rest[4..], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out seconds) && seconds < 60))
            ? (cell[0] == '-' ? -1 : 1) * ((hours * 3600) + ((((rest[1] - '0') * 10) + rest[2] - '0') * 60) + seconds) / 3600
            : null;
    }

    /// <summary>Whether times mostly rise from row to row, as a clock's do.</summary>
    private static bool IsSteady(double[] hours) => hours.Zip(hours.Skip(1)).Count(pair => pair.Second < pair.First) * 3 <= hours.Length;
}
