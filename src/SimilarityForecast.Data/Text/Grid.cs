using System.Buffers;
using System.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Text;

/// <summary>A file's cells as trimmed text, without its empty rows and trailing empty cells.</summary>
/// <remarks>All text lies in one UTF-8 buffer, since a string per cell would take five times the memory.</remarks>
internal sealed class Grid(char? separator = null, int capacity = 256)
{
    public const int MostCells = 100_000_000;

    private const int MostBytes = 1_500_000_000;

    private readonly ArrayBufferWriter<byte> _text = new(Math.Max(capacity, 1));
    private readonly IntList _cellEnds = new();
    private readonly IntList _rowEnds = new();
    private readonly IntList _lines = new();
    private char[] _decoded = new char[64];
    private int _pendingEmpty;
    private bool _headerIsLast;

    /// <summary>What stood between the cells of a text file; null for a sheet or a single column.</summary>
    public char? Separator => separator;

    public int RowCount => _lines.Count;

    public int CellCount => _cellEnds.Count;

    public int Bytes => _text.WrittenCount;

    /// <summary>Whether the first row is known to name the columns, and each other is a record.</summary>
    public bool HoldsRecords { get; init; }

    /// <summary>The columns in which the source typed some cell as a span of time.</summary>
    public HashSet<int> Durations { get; } = [];

    /// <summary>The header of the column that the source itself says tells its series apart, or null.</summary>
    public string? IdHeader { get; set; }

    /// <summary>Whether the source is a workbook whose serial dates count from 1904.</summary>
    public bool CountsFrom1904 { get; set; }

    /// <summary>A cell's text, empty past the end of its row. It is valid until the next cell is read.</summary>
    public ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            row = Stored(row);
            int cell = Start(_rowEnds, row) + column;
            if (cell >= _rowEnds[row])
            {
                return [];
            }

            ReadOnlySpan<byte> bytes = _text.WrittenSpan[Start(_cellEnds, cell).._cellEnds[cell]];
            if (bytes.Length > _decoded.Length)
            {
                _decoded = new char[bytes.Length];
            }

            return _decoded.AsSpan(0, Encoding.UTF8.GetChars(bytes, _decoded));
        }
    }

    public static void CheckSize(long cells)
    {
        if (cells > MostCells)
        {
            throw new SeriesFileException(Invariant($"The table has more than {MostCells} cells, empty ones included; split it into smaller files."));
        }
    }

    public int Width(int row) => _rowEnds[Stored(row)] - Start(_rowEnds, Stored(row));

    /// <summary>Where a row stood in the file, counted from 1.</summary>
    public int Line(int row) => _lines[Stored(row)];

    public string Text(int row, int column) => this[row, column].ToString();

    /// <summary>The start of a row, for a message.</summary>
    public string RowText(int row) => string.Join(separator ?? ' ', Enumerable.Range(0, Math.Min(Width(row), 30)).Select(column => Text(row, column))).Trim();

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = Trim(cell);
        if (cell.IsEmpty)
        {
            _pendingEmpty++;
            return;
        }

        CheckSize((long)_cellEnds.Count + _pendingEmpty);
        if ((long)_text.WrittenCount + (3L * cell.Length) > MostBytes)
        {
            throw new SeriesFileException(Invariant($"The table holds more than {MostBytes} bytes of text; split it into smaller files."));
        }

        for (; _pendingEmpty > 0; _pendingEmpty--)
        {
            _cellEnds.Add(_text.WrittenCount);
        }

        Span<byte> free = _text.GetSpan(3 * cell.Length);
        int length = Encoding.UTF8.GetBytes(cell, free);
        if (length > cell.Length && (cell.ContainsAnyInRange('０', '９') || cell.ContainsAnyInRange('\u0660', '\u06F9')))
        {
            length = Encoding.UTF8.GetBytes(WithAsciiDigits(cell.ToString()), free);
        }

        _text.Advance(length);
        _cellEnds.Add(_text.WrittenCount);
    }

    public void EndRow(int line)
    {
        _pendingEmpty = 0;
        if (_cellEnds.Count > Start(_rowEnds, RowCount))
        {
            _rowEnds.Add(_cellEnds.Count);
            _lines.Add(line);
        }
    }

    /// <summary>Ends the grid with a row that stands before all others.</summary>
    public void AddHeader(IEnumerable<string> names)
    {
        int rows = RowCount;
        foreach (string name in names)
        {
            Add(name);
        }

        EndRow(0);
        _headerIsLast = RowCount > rows;
    }

    /// <summary>A copy with other text in some cells.</summary>
    /// <param name="change">The text for a row and column, or null to keep it.</param>
    /// <param name="width">The least number of columns to ask for.</param>
    public Grid With(Func<int, int, string?> change, int width = 0) => Copy(0, RowCount, change, width);

    /// <summary>Some of the rows, which keep their lines.</summary>
    public Grid Slice(int first, int end) => first == 0 && end == RowCount ? this : Copy(first, end, (_, _) => null, 0);

    private Grid Copy(int first, int end, Func<int, int, string?> change, int width)
    {
        var copy = new Grid(separator, (int)((long)Bytes * (end - first) / Math.Max(1, RowCount)))
        {
            HoldsRecords = HoldsRecords,
            IdHeader = IdHeader,
            CountsFrom1904 = CountsFrom1904,
        };
        copy.Durations.UnionWith(Durations);
        for (int row = first; row < end; copy.EndRow(Line(row++)))
        {
            for (int column = 0; column < Math.Max(width, Width(row)); column++)
            {
                copy.Add(change(row, column) ?? this[row, column]);
            }
        }

        return copy;
    }

    private int Stored(int row) => !_headerIsLast ? row : row == 0 ? RowCount - 1 : row - 1;

    private static int Start(IntList ends, int index) => index == 0 ? 0 : ends[index - 1];

    /// <summary>Drops padding, and the wrappings that make a spreadsheet keep a cell as text: ="007" and '007.</summary>
    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell)
    {
        while (cell is [var first, ..] && IsPadding(first))
        {
            cell = cell[1..];
        }

        while (cell is [.., var last] && IsPadding(last))
        {
            cell = cell[..^1];
        }

        return cell switch
        {
            ['=', '"', .. var inner, '"'] => inner.Trim(),
            ['"', .. var inner, '"'] when !inner.Contains('"') => inner.Trim(),
            ['\'', .. var inner, '\''] => inner.Trim(),
            ['\'', (>= '0' and <= '9') or '=' or '+' or '-' or '@', ..] => cell[1..],
            _ => cell,
        };
    }

    /// <summary>Turns full-width and Arabic digits into ASCII, unless they are part of a name.</summary>
    private static string WithAsciiDigits(string cell)
    {
        string ascii = string.Concat(cell.Select(c =>
            char.IsDigit(c) ? (char)('0' + char.GetNumericValue(c)) : c switch { >= '！' and <= '～' => (char)(c - '！' + '!'), '\u066B' => '.', '\u066C' => ' ', _ => c }));
        return CellKinds.Of(ascii) == CellKind.Text ? cell : ascii;
    }

    private static bool IsPadding(char c) => c <= ' ' || (c >= '\u0085' && (char.IsWhiteSpace(c) || c is '\uFEFF' or (>= '\u200B' and <= '\u200F')));
}
