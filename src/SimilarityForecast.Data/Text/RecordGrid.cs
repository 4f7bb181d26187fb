using SimilarityForecast.Data.Reading;
using static System.FormattableString;

namespace SimilarityForecast.Data.Text;

/// <summary>Builds a grid from records with named fields, as JSON, Parquet and databases have them. A name may first appear in any record.</summary>
internal sealed class RecordGrid
{
    /// <summary>The most levels that records may be nested in.</summary>
    public const int Deepest = 64;

    /// <summary>Past this many columns, those that the first record lacks are set aside until it is known which of them recur.</summary>
    private const int DenseColumns = 100;

    /// <summary>
    /// Among so many, a name that fewer than one of this many records have is a key of that record's own, and no column.
    /// </summary>
    private const int Rarest = 1000;

    private readonly ReadContext _context;
    private readonly Grid _grid = new() { HoldsRecords = true };
    private readonly List<string> _names;
    private readonly List<string?> _cells;
    private readonly Dictionary<string, int> _columns = [];
    private readonly List<int> _uses;
    private readonly List<(int Record, int Column, string Text)> _aside = [];
    private long _asideBytes;
    private int _records;

    public RecordGrid(ReadContext context, IEnumerable<string> names)
    {
        (_context, _names) = (context, [.. names]);
        _cells = [.. _names.Select(_ => (string?)null)];
        _uses = [.. _names.Select(_ => 0)];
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
            _uses.Add(0);
            if (_records == 0 || column < DenseColumns)
            {
                _cells.Add(null);
            }
        }

        return column;
    }

    public void Set(int column, object? value)
    {
        string? text = value is null or DBNull ? null : TypedCell.Of(value, _context.Options.DecimalMark);
        _uses[column]++;
        if (column < _cells.Count)
        {
            _cells[column] = text;
        }
        else if (text is not null)
        {
            _aside.Add((_records, column, text));
            _context.CheckSize(_grid.Bytes + (_asideBytes += text.Length), unpacked: true);
        }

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

        if (_names.Count > _cells.Count)
        {
            return WithRecurringColumns();
        }

        _grid.AddHeader(_names.TrueForAll(string.IsNullOrWhiteSpace) ? ["Value"] : _names);
        return _grid;
    }

    private Grid WithRecurringColumns()
    {
        ILookup<bool, int> recurs = Enumerable.Range(0, _names.Count).ToLookup(column => _uses[column] > Math.Max(1, _records / Rarest));
        int[] kept = [.. recurs[true]];
        Grid.CheckSize((long)_records * kept.Length);
        if (recurs[false].Any())
        {
            string names = ReadContext.List(recurs[false].Select(column => _names[column]));
            _context.Warn(0, $"Fields that hardly any record has were left out: {names}.");
        }

        var whole = new RecordGrid(_context, kept.Select(column => _names[column]));
        Dictionary<int, int> places = kept.Select((column, place) => (column, place)).ToDictionary();
        for (int row = 0, next = 0; row < _grid.RowCount; row++, whole.EndRecord())
        {
            for (int place = 0; place < kept.Length && kept[place] < _cells.Count; place++)
            {
                whole.Set(place, _grid.Text(row, kept[place]));
            }

            for (; next < _aside.Count && _aside[next].Record < _grid.Line(row); next++)
            {
                if (places.TryGetValue(_aside[next].Column, out int place))
                {
                    whole.Set(place, _aside[next].Text);
                }
            }
        }

        return whole.ToGrid();
    }
}
