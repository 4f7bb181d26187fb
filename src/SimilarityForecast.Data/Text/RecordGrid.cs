using SimilarityForecast.Data.Reading;
using static System.FormattableString;

namespace SimilarityForecast.Data.Text;

/// <summary>Builds a grid from records with named fields, as JSON, Parquet and databases have them. A name may first appear in any record.</summary>
internal sealed class RecordGrid
{
    /// <summary>The most levels that records may be nested in.</summary>
    public const int Deepest = 64;

    private readonly ReadContext _context;
    private readonly Grid _grid = new() { HoldsRecords = true };
    private readonly List<string> _names;
    private readonly List<string?> _cells;
    private readonly Dictionary<string, int> _columns = [];
    private int _records;

    public RecordGrid(ReadContext context, IEnumerable<string> names)
    {
        (_context, _names) = (context, [.. names]);
        _cells = [.. _names.Select(_ => (string?)null)];
        context.CountsRecords = true;
    }

    public static void CheckDepth(int depth)
    {
        if (depth > Deepest)
        {
            throw new SeriesFileException(Invariant($"The data is nested more than {Deepest} levels deep; export it as flat records."));
        }
    }

    /// <summary>The column of a name, which is added if it is new.</summary>
    public int Column(string name)
    {
        if (!_columns.TryGetValue(name, out int column))
        {
            _columns[name] = column = _names.Count;
            _names.Add(name);
            _cells.Add(null);
        }

        return column;
    }

    public void Set(int column, object? value)
    {
        _cells[column] = value is null or DBNull ? null : TypedCell.Of(value, _context.Options.DecimalMark);
        if (value is TimeSpan)
        {
            _grid.Durations.Add(column);
        }
    }

    public void EndRecord()
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        Grid.CheckSize(++_records * (long)_cells.Count);
        bool isEmpty = _cells.TrueForAll(string.IsNullOrEmpty);
        for (int column = 0; column < _cells.Count; column++)
        {
            // A record of nulls keeps its place, which an empty row would lose.
            _grid.Add(isEmpty && column == 0 ? "null" : _cells[column]);
            _cells[column] = null;
            _context.CheckSize(_grid.Bytes, unpacked: true);
        }

        _grid.EndRow(_records);
    }

    public Grid ToGrid()
    {
        if (_grid.RowCount == 0)
        {
            throw new SeriesFileException("There is no record to read.");
        }

        _grid.AddHeader(_names.TrueForAll(string.IsNullOrWhiteSpace) ? ["Value"] : _names);
        return _grid;
    }
}
