using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>A header whose cells are dates, or the numbers of steps.</summary>
/// <param name="FirstRow">Its first row, which holds the years if it has two.</param>
/// <param name="Row">Its last row.</param>
/// <param name="Columns">The columns that it dates.</param>
/// <param name="Dates">The date of each of them; null if they are only numbered.</param>
internal sealed record DateHeader(int FirstRow, int Row, int[] Columns, DateRun? Dates)
{
    private const int RowsSearched = 100;

    public static DateHeader? Find(Grid grid, ReadContext context)
    {
        IEnumerable<int> rows = context.Options.DateColumn is not null ? []
            : Layout.GivenHeader(grid, context) is int given ? Enumerable.Repeat(given, given < 0 ? 0 : 1)
            : Enumerable.Range(0, Math.Min(RowsSearched, grid.RowCount - 1));
        return rows
            .Select(row => UnderYears(grid, row + 1, context) ?? UnderYears(grid, row, context) ?? Plain(grid, row, context) ?? Worded(grid, row, context))
            .FirstOrDefault(found => found is not null);
    }

    private static DateHeader? Plain(Grid grid, int row, ReadContext context)
    {
        int[] columns = Where(grid, row, column => grid.Kind(row, column) is CellKind.Date or CellKind.Number);
        bool written = columns.Any(column => grid.Kind(row, column) == CellKind.Date);
        bool plausible = written ? columns.All(column => DateText.IsDate(grid[row, column])) : row == 0 || !IsInsideTable(grid, row, columns);
        if (columns.Length < (written || columns is [> 0, ..] ? 2 : 3) || !plausible || !HeadsNumbers(grid, row, columns))
        {
            return null;
        }

        var cells = new Cells(grid, [row], columns);
        DateRun? dates = written ? TextDates.Read(cells, "", context) : NumericDates.TryRead(cells, leastEvenness: 0.3);
        return dates is not null && (written || RunOneWay(dates)) ? new DateHeader(row, row, columns, dates) : null;
    }

    /// <summary>Months under their years, each of which spans several columns.</summary>
    private static DateHeader? UnderYears(Grid grid, int row, ReadContext context)
    {
        int[] columns = row > 0 && row < grid.RowCount ? Where(grid, row, column => DateWords.TryPartOfYear(grid[row, column], out _, out _)) : [];
        if (columns.Length < 2 || !DataTable.IsYear(grid[row - 1, columns[0]]) || !HeadsNumbers(grid, row, columns))
        {
            return null;
        }

        string year = "";
        string[] texts = new string[columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            year = grid[row - 1, columns[i]].IsEmpty ? year : grid.Text(row - 1, columns[i]);
            texts[i] = $"{year} {grid[row, columns[i]]}";
        }

        return new DateHeader(row - 1, row, columns, TextDates.Read(texts, grid.Line(row), context));
    }

    /// <summary>Dates that all have the same words before or after them, as in "Index 2020M01".</summary>
    private static DateHeader? Worded(Grid grid, int row, ReadContext context)
    {
        int[] columns = Where(grid, row, column => grid.Kind(row, column) == CellKind.Text && grid[row, column].ContainsAnyInRange('0', '9'));
        if (columns.Length < 3)
        {
            return null;
        }

        string[][] words = Array.ConvertAll(columns, column => grid.Text(row, column).Split(' ', '_'));
        int before = Enumerable.Range(0, words.Min(all => all.Length)).TakeWhile(i => words.All(all => all[i] == words[0][i])).Count();
        int after = Enumerable.Range(1, words.Min(all => all.Length) - before).TakeWhile(i => words.All(all => all[^i] == words[0][^i])).Count();
        string[] texts = Array.ConvertAll(words, all => string.Join(' ', all[before..^after]));
        return texts.All(text => DateText.IsDate(text))
            && HeadsNumbers(grid, row, columns)
            && TextDates.Read(texts, grid.Line(row), context) is var dates
            && RunOneWay(dates)
            ? new DateHeader(row, row, columns, dates)
            : null;
    }

    private static int[] Where(Grid grid, int row, Func<int, bool> test) => [.. Enumerable.Range(0, grid.Width(row)).Where(test)];

    /// <summary>Whether the row above has numbers or names of its own in these columns, which makes this a row of values.</summary>
    private static bool IsInsideTable(Grid grid, int row, int[] columns) =>
        columns.Count(column => grid.Kind(row - 1, column) == CellKind.Number) * 2 >= columns.Length
        || columns.Select(column => grid.Text(row - 1, column)).Where(text => text.Length > 0).Distinct().Count() == columns.Length;

    /// <summary>Whether numbers stand below these columns, and no dates run down beside them.</summary>
    private static bool HeadsNumbers(Grid grid, int row, int[] columns)
    {
        int[] below =
        [
            .. Enumerable.Range(row + 1, Math.Min(RowsSearched, grid.RowCount - row - 1)).Where(next => columns.Any(column => grid.Kind(next, column) == CellKind.Number)),
        ];
        bool namedDatesDown = columns[0] > 0 && HeaderWords.SurelyNamesDates(grid.Text(row, 0)) && below.All(next => DateText.IsDate(grid[next, 0]));
        return !namedDatesDown && below.Count(next => Enumerable.Range(0, columns[1] + 1).Any(column => grid.Kind(next, column) == CellKind.Date)) * 2 < below.Length;
    }

    /// <summary>Numbers are dates only if they run one way, in small steps.</summary>
    private static bool RunOneWay(DateRun dates)
    {
        double[] days = [.. dates.Dates.Skip(1).Zip(dates.Dates, (next, date) => (next - date).TotalDays)];
        return dates.Valid == dates.Count && dates.Dates[0].Year >= 1700 && (dates.Precisions[0] != DatePrecision.Day || dates.Count >= 4)
            && days.All(step => step * days[0] > 0) && days.Min(Math.Abs) <= (dates.Count > 3 ? 3653 : 366);
    }
}
