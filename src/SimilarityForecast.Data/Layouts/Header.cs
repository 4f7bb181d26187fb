using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Layouts;

/// <summary>The row or rows that name a table's columns.</summary>
/// <param name="Grid">The file.</param>
/// <param name="First">The first row, or -1 if there is no header.</param>
/// <param name="End">The row after the last.</param>
internal sealed record Header(Grid Grid, int First, int End)
{
    private const int RowsSearched = 40;

    public bool Exists => First >= 0;

    /// <summary>Chooses among the rows above the data, which may also hold titles, units, codes and notes.</summary>
    public static Header Find(Grid grid, int firstDataRow, int dateColumn, int[] numberColumns)
    {
        int key = dateColumn >= 0 ? dateColumn : 0;
        int[] above = [.. Enumerable.Range(0, firstDataRow).Reverse().Take(RowsSearched)];
        int[] worded = [.. above.Where(row => NamesColumns(grid, row, key, numberColumns))];
        bool Labelled(int row, Func<string, bool> test) => grid.Text(row, key) is { Length: < 40 } label && !label.EndsWith(':') && test(label);
        bool Distinct(int row) => numberColumns.Select(column => grid.Text(row, column)).Distinct().Count() == numberColumns.Length;

        // Series may be named by numbers, under "Date" or beside an empty corner.
        int[] numbered = [.. above.Take(1).Where(row => grid.Width(row) > 1 && !grid[row, key].ContainsAnyInRange('0', '9') && numberColumns.Any(column => !grid[row, column].IsEmpty))];
        int[] block = [.. worded.TakeWhile((row, i) => row == worded[0] - i && grid.Line(row) >= grid.Line(worded[0]) - i)];
        bool described = block.Length > 3 || worded.Length > 3;
        int chosen = worded.Where(row => described && Labelled(row, HeaderWords.NamesTitles) && !block.Take(1).Any(last => Labelled(last, HeaderWords.NamesDates))).TakeLast(1)
            .Concat(block.Union(numbered).OrderDescending().Where(row => Labelled(row, HeaderWords.NamesDates)))
            .Concat(worded.Where(row => described && grid[row, key].IsEmpty && Distinct(row)).TakeLast(1))
            .Concat(block.Where(row => Distinct(row) && !IsUnits(grid, row, key, numberColumns, block)))
            .Concat(block.Take(1))
            .Concat(numbered)
            .FirstOrDefault(-1);

        // Names that repeat belong under the merged cells of the row above.
        bool twoRows = chosen > 0 && !Distinct(chosen) && grid.Width(chosen - 1) > 1 && grid.Line(chosen - 1) == grid.Line(chosen) - 1;
        return new Header(grid, twoRows ? chosen - 1 : chosen, chosen + 1);
    }

    /// <summary>Whether a row is an empty corner and then 0, 1, 2 or 1, 2, 3, as pandas and tables of months have it.</summary>
    public static bool IsNumbered(Grid grid, int row) =>
        grid[row, 0].IsEmpty && grid[row, 1] is "0" or "1"
        && (grid[row, 1] is "0" ? 1 : 0) is int shift
        && (grid.Width(row) > 3 || (shift == 1 && row + 1 < grid.RowCount && !grid[row + 1, 0].IsEmpty))
        && Enumerable.Range(1, grid.Width(row) - 1).All(column => grid.Text(row, column) == Invariant($"{column - shift}"));

    /// <summary>Fits a header that was split on spaces to columns of another number.</summary>
    public static string[] Realign(string[] words, int usualWidth, int widest, int line, ReadContext context)
    {
        string[] names = [.. Enumerable.Repeat("", widest)];
        if (words.Length >= 2 && HeaderWords.NamesDates(words[0]) && (usualWidth == 2 || (usualWidth == 3 && words.Length == 2)))
        {
            (names[0], names[usualWidth - 1]) = (words[0], string.Join(' ', words[1..]));
        }
        else
        {
            context.Warn(line, $"the words of {ReadContext.Quote(string.Join(' ', words))} cannot be matched to the columns, so the columns are numbered.");
        }

        return names;
    }

    public string[] Names()
    {
        if (!Exists)
        {
            return [];
        }

        string group = "";
        string[] names = new string[Grid.Width(End - 1)];
        for (int column = 0; column < names.Length; column++)
        {
            group = First < End - 1 && column > 0 && !Grid[First, column].IsEmpty ? Grid.Text(First, column) : group;
            string name = Grid.Text(End - 1, column) is ['#', .. var rest] && column == 0 && rest.Length > 0 ? rest : Grid.Text(End - 1, column);
            names[column] = $"{group} {name}".ReplaceLineEndings(" ").Trim();
        }

        return names;
    }

    private static bool NamesColumns(Grid grid, int row, int key, int[] numberColumns) =>
        numberColumns.Count(column => grid.Kind(row, column) is CellKind.Text or CellKind.Time or CellKind.Gap && grid.Text(row, column).Any(c => char.IsLetterOrDigit(c) || char.IsSymbol(c) || c == '%')) is int named and > 0
        && (named * 2 > numberColumns.Length || (named * 2 == numberColumns.Length && grid.Width(row) > 1))
        && (grid.Text(row, key) is var label && (label.Any(char.IsLetter) || !label.Any(char.IsAsciiDigit)))
        && !(row > 0 && numberColumns is [int only] && HoldsFraction(grid.Text(row, only)) && grid.Kind(row - 1, only) == CellKind.Text);

    /// <summary>Under a header, "about 3.5" is a spoiled value.</summary>
    private static bool HoldsFraction(string text) => text.Split(' ').Any(word => NumberText.Parse(word).Form > NumberForm.Plain);

    /// <summary>Whether a row gives the units of the one above it.</summary>
    private static bool IsUnits(Grid grid, int row, int key, int[] numberColumns, int[] block) =>
        block.Contains(row - 1) && (grid[row, key].IsEmpty || numberColumns.All(column => grid[row, column] is ['(' or '[', ..]));
}
