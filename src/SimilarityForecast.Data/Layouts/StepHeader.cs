using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Finds a header that numbers the steps, as V1, V2 or d_1, d_2 do, over rows that each have a name and no date.</summary>
internal static class StepHeader
{
    private const int RowsSearched = 20, RowsJudged = 200;

    /// <summary>Fewer numbered columns than this are as likely to be variables.</summary>
    private const int LeastSteps = 5;

    /// <summary>What programs and people number steps with. After another word, such as "sensor", the numbers count series.</summary>
    private static readonly HashSet<string> Words = new(
        ["", "v", "d", "t", "f", "x", "y", "w", "m", "p", "h", "q", "c", "day", "week", "wk", "month", "period", "step", "time", "hour", "year", "value", "obs", "col", "column"],
        StringComparer.OrdinalIgnoreCase);

    public static DateHeader? Find(Grid grid, ReadContext context)
    {
        IEnumerable<int> rows = context.Options.IdColumns is [] || context.Options.DateColumn is not (null or "") ? []
            : Layout.GivenHeader(grid, context) is int given ? Enumerable.Repeat(given, given < 0 ? 0 : 1)
            : Enumerable.Range(0, Math.Min(RowsSearched, grid.RowCount));
        return rows.Where(row => row + 1 < grid.RowCount).Select(row => At(grid, row)).FirstOrDefault(found => found is not null);
    }

    private static DateHeader? At(Grid grid, int row)
    {
        int width = grid.Width(row);
        if (width <= LeastSteps || HeaderWords.Numbered(grid.Text(row, width / 2)) is not (string word, _) || !Words.Contains(word))
        {
            return null;
        }

        int[] below = [.. Enumerable.Range(row + 1, Math.Min(RowsJudged, grid.RowCount - row - 1)).Where(next => grid.Width(next) > 1)];
        bool Mostly(int column, CellKind kind) => below.Count(next => grid.Kind(next, column) == kind) * 2 > below.Length;
        (int Column, int Number)[] numbered =
        [
            .. from column in Enumerable.Range(0, width)
               let split = HeaderWords.Numbered(grid.Text(row, column))
               where split?.Word == word
               orderby split!.Value.Number
               select (column, split!.Value.Number),
        ];
        if (numbered.Where((entry, i) => entry.Number != numbered[0].Number + i).Any())
        {
            return null;
        }

        // R numbers the column of names too.
        int[] steps = [.. numbered.Select(entry => entry.Column).SkipWhile(column => Mostly(column, CellKind.Text))];
        int[] others = [.. Enumerable.Range(0, width).Except(steps)];
        int[] names = [.. others.Where(column => Mostly(column, CellKind.Text) || (HeaderWords.NamesIds(grid.Text(row, column)) && grid.Text(row, column) != "id"))];
        bool named = names.Length > 0 && below.Select(next => string.Join('\n', names.Select(column => grid.Text(next, column)))).Distinct().Count() == below.Length;
        bool isHeader = word.Length > 0 || (numbered[0].Number <= 1 && names.Any(column => HeaderWords.NamesIds(grid.Text(row, column))));
        bool IsDating(int column) => Mostly(column, CellKind.Date) || Mostly(column, CellKind.Time) || HeaderWords.NamesDates(grid.Text(row, column))
            || below.All(next => DateWords.Find(grid[next, column]).Word is DateWord.MonthName or DateWord.Filler && grid[next, column].Length > 2);
        return steps.Length >= LeastSteps && named && isHeader && !others.Any(IsDating) && below.Any(next => steps.Any(column => grid.Kind(next, column) == CellKind.Number))
            ? new DateHeader(row, row, steps, null)
            : null;
    }
}
