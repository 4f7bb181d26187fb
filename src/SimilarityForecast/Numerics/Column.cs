using System.Runtime.CompilerServices;

namespace SimilarityForecast.Numerics;

/// <summary>
/// A value for each step of a series. A continuation shares the earlier values, so a live model pays only for the recent ones.
/// </summary>
internal readonly struct Column
{
    private readonly double[] _earlier, _recent;

    /// <summary>A whole column. It keeps the array.</summary>
    public Column(double[] values)
        : this([], 0, values)
    {
    }

    private Column(double[] earlier, int start, double[] recent) => (_earlier, Start, _recent) = (earlier, start, recent);

    /// <summary>The index of the first value that is its own; 0 for a whole column.</summary>
    public int Start { get; }

    public int Length => Start + _recent.Length;

    /// <summary>Its own values, from <see cref="Start"/> on. Only the code that makes the column writes to them.</summary>
    public Span<double> Recent => _recent;

    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => index >= Start ? _recent[index - Start] : _earlier[index];
    }

    /// <summary>This whole column up to an index, and then other values. From index 0, it may be the default column.</summary>
    public Column ContinuedBy(int start, double[] recent) => new(_recent, start, recent);

    /// <summary>This whole column continued by zeros, over the same steps as another.</summary>
    public Column ContinuedLike(Column other) => ContinuedBy(other.Start, new double[other._recent.Length]);

    /// <summary>The same earlier values with other recent ones.</summary>
    public Column WithRecent(double[] recent) => new(_earlier, Start, recent);

    public double[] Slice(int start, int end)
    {
        double[] values = GC.AllocateUninitializedArray<double>(end - start);
        int split = Math.Clamp(Start, start, end);
        if (split > start)
        {
            _earlier.AsSpan(start..split).CopyTo(values);
        }

        if (end > split)
        {
            _recent.AsSpan((split - Start)..(end - Start)).CopyTo(values.AsSpan(split - start));
        }

        return values;
    }
}
