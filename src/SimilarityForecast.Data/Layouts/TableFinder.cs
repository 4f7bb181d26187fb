using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Finds the table among titles, notes and footers: its rows are those that look like most rows with numbers.</summary>
internal sealed class TableFinder
{
    private readonly Grid _grid;
    private readonly ReadContext _context;
    private readonly int[] _numberColumns;
    private readonly int _usualWidth;

    /// <summary>The column of written dates, or -1.</summary>
    private readonly int _dateColumn;

    /// <summary>The leftmost column that is in use, if it holds numbers; or -1. Notes are written there.</summary>
    private readonly int _leadingNumbers;

    private TableFinder(Grid grid, int firstRow, ReadContext context)
    {
        (_grid, _context) = (grid, context);
        int[] rows = [.. Cells.Sample(grid.RowCount - firstRow, 300).Select(i => firstRow + i).Where(HasNumber)];
        rows = rows.Length > 0 ? rows : [.. Enumerable.Range(firstRow, grid.RowCount - firstRow).Where(HasNumber).Take(300)];
        if (rows.Length == 0)
        {
            throw Layout.NoNumbers(grid);
        }

        _usualWidth = rows.GroupBy(grid.Width).MaxBy(group => (group.Count(), group.Key))!.Key;
        (CellKind Kind, int Dates)[] columns = [.. Enumerable.Range(0, rows.Max(grid.Width)).Select(column => Survey(rows, column))];
        _numberColumns = [.. Enumerable.Range(0, columns.Length).Where(column => columns[column].Kind == CellKind.Number)];
        int mostDates = columns.Max(column => column.Kind == CellKind.Date ? column.Dates : 0);
        _dateColumn = mostDates * 2 < rows.Length ? -1 : Array.FindIndex(columns, column => column.Kind == CellKind.Date && column.Dates == mostDates);
        _leadingNumbers = Array.FindIndex(columns, column => column.Kind != CellKind.Empty) is int first and >= 0 && columns[first].Kind == CellKind.Number ? first : -1;
    }

    public static DataTable Find(Grid grid, int preamble, ReadContext context)
    {
        int? given = Layout.GivenHeader(grid, context);
        var finder = new TableFinder(grid, given + 1 ?? preamble, context);
        int first = given + 1 ?? finder.FirstRow(preamble);
        int end = grid.HoldsRecords ? grid.RowCount : finder.EndRow(first);
        Header header = given is null ? Header.Find(grid, first, finder._dateColumn, finder._numberColumns) : new Header(grid, given.Value, given.Value + 1);
        Layout.SkipRows(grid, 0, header.First, context);
        Layout.SkipRows(grid, Math.Max(0, header.End), first, context);
        Layout.SkipRows(grid, end, grid.RowCount, context);
        int[] rows = finder.BodyRows(first, end, header);
        return rows.Length > 0 ? new DataTable(grid, rows, finder.Names(header, rows)) : throw Layout.NoNumbers(grid);
    }

    private (CellKind Kind, int Dates) Survey(int[] rows, int column)
    {
        int[] counts = new int[(int)CellKind.Text + 1];
        Array.ForEach(rows, row => counts[(int)_grid.Kind(row, column)]++);
        int years = rows.Count(row => DataTable.IsYear(_grid[row, column]));
        return (DataTable.Prevailing(counts, years), counts[(int)CellKind.Date] + years);
    }

    private bool HasNumber(int row) => Enumerable.Range(0, _grid.Width(row)).Any(column => _grid.Kind(row, column) == CellKind.Number);

    private int Count(int row, CellKind kind) => _numberColumns.Count(column => _grid.Kind(row, column) == kind);

    private bool HasValueOrGap(int row) => Count(row, CellKind.Number) > 0 || (_dateColumn >= 0 && Count(row, CellKind.Gap) > 0);

    private bool Fits(int row) => _dateColumn >= 0
        ? DateText.IsDate(_grid[row, _dateColumn])
        : !(_leadingNumbers >= 0 && _grid.Kind(row, _leadingNumbers) == CellKind.Text && !HasMisprint(row))
            && (_grid.Width(row) > 1 || _usualWidth == 1 || (_grid.Separator != ' ' && Count(row, CellKind.Number) > 0))
            && Count(row, CellKind.Number) + Count(row, CellKind.Gap) is int good and > 0
            && good >= Count(row, CellKind.Text) + Count(row, CellKind.Date);

    /// <summary>Whether a row starts with a spoiled number, such as "?0.2", and not with words.</summary>
    private bool HasMisprint(int row) => !_grid.Text(row, _leadingNumbers).Any(char.IsLetter);

    private int FirstRow(int preamble)
    {
        for (int row = preamble; row < _grid.RowCount; row++)
        {
            bool complete = _grid.Width(row) >= _usualWidth && HasValueOrGap(row);
            bool followed = row + 1 < _grid.RowCount ? Fits(row + 1) && (_grid.Line(row + 1) == _grid.Line(row) + 1 || complete || (row > 0 && IsHeaderLike(row - 1))) : complete;
            if (Fits(row) && !Header.IsNumbered(_grid, row) && (followed || (complete && (_dateColumn >= 0 || _leadingNumbers >= 0) && !IsHeaderLike(row + 1))))
            {
                return row;
            }
        }

        throw Layout.NoNumbers(_grid);
    }

    /// <summary>A stray date or number in a title is followed by the header, and a data row is not.</summary>
    private bool IsHeaderLike(int row) =>
        _usualWidth > 1 && row + 1 < _grid.RowCount && !Fits(row) && Count(row, CellKind.Text) == _numberColumns.Length;

    private int EndRow(int first)
    {
        int last = _grid.RowCount - 1;
        while (last > first && !(Fits(last) && !IsTotal(last) && ((_usualWidth > 1 ? HasValueOrGap(last) : Count(last, CellKind.Number) > 0) || (_grid.Line(last - 1) == _grid.Line(last) - 1 && Fits(last - 1)))))
        {
            last--;
        }

        return last + 1;
    }

    private bool IsTotal(int row) => _dateColumn < 0 && HeaderWords.NamesTotal(_grid.Text(row, 0));

    /// <summary>Leaves out the rows whose cells cannot be matched to the columns. Dates are checked when they are read.</summary>
    private int[] BodyRows(int first, int end, Header header)
    {
        int[] rows = new int[end - first];
        int count = 0;
        string? headerText = header.Exists ? _grid.RowText(header.End - 1) : null;
        for (int row = first; row < end; row++)
        {
            if (_grid.Separator == ' ' && _grid.Width(row) < _usualWidth && _grid.Width(row) > 1 && row + 1 < end)
            {
                Layout.SkipRow(_grid, row, "has too few cells to tell their columns", _context);
            }
            else if (_dateColumn < 0 && !_grid.HoldsRecords && IsNote(row, headerText))
            {
                Layout.SkipRow(_grid, row, "is not a row of values", _context);
            }
            else
            {
                rows[count++] = row;
            }
        }

        Array.Resize(ref rows, count);
        return rows;
    }

    /// <summary>In a single column, other text is a spoiled value that must keep its place.</summary>
    private bool IsNote(int row, string? headerText) =>
        _numberColumns.Length > 0
        && _grid.Kind(row, _numberColumns[0]) is CellKind.Text or CellKind.Empty
        && (_grid.RowText(row) == headerText || _grid[row, 0] is ['#', ' ', ..] || (_usualWidth > 1 && _grid.Width(row) == 1 && _grid.Kind(row, 0) == CellKind.Text));

    private string[] Names(Header header, int[] rows)
    {
        string[] names = header.Names();
        int widest = rows.Max(_grid.Width);

        // R writes no header over its row names.
        if (!_grid.HoldsRecords && names.Length == _usualWidth - 1 && widest == _usualWidth && names.Length > 0 && HasRowNames(rows, names))
        {
            return ["", .. names];
        }

        if (_grid.Separator == ' ' && header.Exists && names.Length != _usualWidth && names.Length != widest)
        {
            return Header.Realign(names, _usualWidth, widest, _grid.Line(header.First), _context);
        }

        if (_grid.Separator == ',')
        {
            CheckNoNumberIsSplit(rows, header.Exists ? names.Length : rows.Where(row => _grid.Width(row) < widest && HasNumber(row)).Select(_grid.Width).DefaultIfEmpty(widest).Min());
        }

        return [.. names, .. Enumerable.Repeat("", Math.Max(0, widest - names.Length))];
    }

    private bool HasRowNames(int[] rows, string[] names) =>
        (_dateColumn == 1 || !HeaderWords.NamesCounter(names[0]) || names[0] == "t" || DateWords.TryPartOfYear(names[0], out _, out _))
        && (rows.Take(50).Select((row, i) => _grid.Text(row, 0) == Invariant($"{i + 1}")).All(same => same)
            || (_grid.Separator != ',' && rows.Take(50).All(row => DateText.IsDate(_grid[row, 0])) && _dateColumn <= 0 && _grid.Kind(rows[0], 1) != CellKind.Time));

    /// <summary>An unquoted 1,234 or 1,5 falls into two cells, and its row outgrows the header.</summary>
    private void CheckNoNumberIsSplit(int[] rows, int width)
    {
        int[] wider = [.. rows.Where(row => _grid.Width(row) > width && width > 0 && _grid.Kind(row, width) == CellKind.Number)];
        if (wider.Length > 0 && _context.Options.Separator is null && wider.All(row => Enumerable.Range(1, width).Any(column => IsSplitAt(row, column))))
        {
            throw new SeriesFileException(
                $"{ReadContext.Quote(_grid.RowText(wider[0]))} has more cells than there are columns, as when a number with a comma is not quoted. "
                + "Quote such numbers, or set Separator to ',' if every comma does separate cells.",
                _grid.Line(wider[0]),
                nameof(SeriesFileOptions.Separator));
        }
    }

    private bool IsSplitAt(int row, int column) =>
        NumberText.Parse($"{_grid.Text(row, column - 1)},{_grid.Text(row, column)}").Form != NumberForm.None;
}
