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
    private const int RowsSearched = 40, MostRows = 5;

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

        // Rows that only subdivide the columns leave the first cell empty, and a row of empty cells may stand between.
        IEnumerable<int> overSubheads = worded.Take(MostRows).SkipWhile(row => grid[row, key].IsEmpty).Take(1);
        bool described = block.Length > 3 || worded.Length > 3;
        int chosen = worded.Where(row => described && Labelled(row, HeaderWords.NamesTitles) && !block.Take(1).Any(last => Labelled(last, HeaderWords.NamesDates))).TakeLast(1)
            .Concat(block.Union(numbered).OrderDescending().Where(row => Labelled(row, HeaderWords.NamesDates)))
            .Concat(overSubheads.Where(row => Labelled(row, HeaderWords.NamesDates) && !Distinct(row)))
            .Concat(worded.Where(row => described && grid[row, key].IsEmpty && Distinct(row)).TakeLast(1))
            .Concat(block.Where(row => Distinct(row) && !IsUnits(grid, row, key, numberColumns, block)))
            .Concat(block.Take(1))
            .Concat(numbered)
            .FirstOrDefault(-1);

        var header = new Header(grid, chosen, chosen + 1);
        return header.Exists ? header.Widened(firstDataRow, numberColumns) : header;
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

        int[] rows = [.. Enumerable.Range(First, End - First)];
        string[] names = new string[rows.Max(Grid.Width)], levels = new string[rows.Length];
        Array.Fill(levels, "");
        for (int column = 1; column < names.Length; column++)
        {
            // Above the last row, an empty cell is merged with the one to its left, unless a higher row starts a new group.
            bool isNewGroup = false;
            for (int level = 0; level < rows.Length; level++)
            {
                string text = Grid.Text(rows[level], column);
                bool isMerged = text.Length == 0 && !isNewGroup && level < rows.Length - 1;
                isNewGroup |= !isMerged && text != levels[level];
                levels[level] = isMerged ? levels[level] : text;
            }

            names[column] = string.Join(' ', levels.Where(text => text.Length > 0));
        }

        // The first column's upper cells say what the rows of the header are.
        string first = rows.Select(row => Grid.Text(row, 0)).LastOrDefault(text => text.Length > 0, "");
        names[0] = first is ['#', _, ..] ? first[1..] : first;
        return Array.ConvertAll(names, name => name.ReplaceLineEndings(" ").Trim());
    }

    /// <summary>
    /// Takes in the rows above and below, for as long as names repeat or are missing and those rows tell more columns apart.
    /// </summary>
    private Header Widened(int firstDataRow, int[] numberColumns)
    {
        int Named(Header header)
        {
            string[] names = header.Names();
            return numberColumns.Select(names.ElementAtOrDefault).Where(name => name is { Length: > 0 }).Distinct().Count();
        }

        bool HasRowAbove(int row) => row > 0 && Grid.Width(row - 1) > 1 && Grid.Line(row - 1) == Grid.Line(row) - 1;
        bool HasRowAt(int row) => row < firstDataRow && Grid.Width(row) > 1;
        (Header best, int first, int end) = (this, First, End);
        while (Named(best) < numberColumns.Length && end - first < MostRows)
        {
            if (HasRowAbove(first) && (first == First || !HasRowAt(end)))
            {
                first--;
            }
            else if (HasRowAt(end))
            {
                end++;
            }
            else
            {
                break;
            }

            var wider = new Header(Grid, first, end);
            best = Named(wider) > Named(best) ? wider : best;
        }

        return best;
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
