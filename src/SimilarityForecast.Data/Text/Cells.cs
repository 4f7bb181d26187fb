namespace SimilarityForecast.Data.Text;

/// <summary>Chosen rows and columns of a grid as one run of cells, row by row: a column, a row or a block. Row -1 is empty.</summary>
internal sealed class Cells
{
    private readonly int[] _rows;
    private readonly int[] _columns;

    public Cells(Grid grid, int[] rows, params int[] columns)
    {
        Grid.CheckSize((long)rows.Length * columns.Length);
        (Grid, _rows, _columns, Count) = (grid, rows, columns, rows.Length * columns.Length);
    }

    public Grid Grid { get; }

    public int Count { get; }

    /// <summary>A cell's text, valid until the next cell of the grid is read.</summary>
    public ReadOnlySpan<char> this[int index]
    {
        get
        {
            (int row, int column) = _columns.Length == 1 ? (index, 0) : Math.DivRem(index, _columns.Length);
            return _rows[row] >= 0 ? Grid[_rows[row], _columns[column]] : [];
        }
    }

    /// <summary>Up to twice <paramref name="most"/> indexes below a count: the first ones, and others spread over the rest.</summary>
    public static IEnumerable<int> Sample(int count, int most) => count <= 2 * most
        ? Enumerable.Range(0, count)
        : Enumerable.Range(0, most).Concat(Enumerable.Range(1, most).Select(i => most - 1 + (int)((long)i * (count - most) / most)));

    public int Line(int index) => Grid.Line(_rows[index / _columns.Length]);
}
