using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Goes through a table's new windows a stretch at a time, with rows of working space. Each row has room for a vector past its last number.</summary>
internal ref struct Stretch
{
    /// <summary>The windows taken at a time, unless they are long: few enough for their numbers to stay in a near cache.</summary>
    private const int Usual = 1024;

    private const int Rows = 5;

    private readonly WindowTable _table;
    private readonly Rented<double> _memory;
    private readonly int _most;
    private readonly int _row;

    public Stretch(WindowTable table, int first)
    {
        (_table, First, _most) = (table, first, Math.Min(table.Count - first, Math.Max(Usual, 4 * table.Length)));
        _row = _most + table.Length + Lanes.Most;
        _memory = new(Rows * _row);
    }

    /// <summary>The start of the stretch's first window.</summary>
    public int First { get; private set; }

    /// <summary>The number of its windows.</summary>
    public int Count { get; private set; }

    public readonly Span<double> Values => Row(0);

    public readonly Span<double> Steps => Row(1);

    /// <summary>Each window's sum of squared deviations from its mean.</summary>
    public readonly Span<double> Spreads => Row(2);

    /// <summary>Each window's sum of squared steps.</summary>
    public readonly Span<double> Squares => Row(3);

    public readonly Span<double> Scratch => Row(4);

    /// <summary>Moves to the next stretch and copies its values, or returns false at the table's end.</summary>
    public bool MoveNext()
    {
        First += Count;
        Count = Math.Min(_most, _table.Count - First);
        _table.Values.Slice(First, Count + _table.Length - 1).CopyTo(Values);
        return Count > 0;
    }

    public readonly void Dispose() => _memory.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<double> Row(int row) => _memory.Array.AsSpan(row * _row, _row);
}
