namespace SimilarityForecast.Data;

/// <summary>An entry for each period that has been asked for, in blocks. A stray date far from the rest costs one block, and growing copies nothing.</summary>
internal sealed class PeriodTable<T>
    where T : struct
{
    private const int BlockBits = 4, BlockMask = (1 << BlockBits) - 1;

    private readonly Dictionary<long, T[]> _blocks = [];
    private (long Key, T[]? Entries) _recent;

    public long First { get; private set; } = long.MaxValue;

    public long Last { get; private set; } = long.MinValue;

    public T this[long period] => Block(period >> BlockBits) is { } entries ? entries[period & BlockMask] : default;

    public ref T Touch(long period)
    {
        (First, Last) = (Math.Min(First, period), Math.Max(Last, period));
        return ref (Block(period >> BlockBits) ?? (_blocks[period >> BlockBits] = new T[BlockMask + 1]))[period & BlockMask];
    }

    private T[]? Block(long key)
    {
        if (_recent.Entries is null || _recent.Key != key)
        {
            _recent = (key, _blocks.GetValueOrDefault(key));
        }

        return _recent.Entries;
    }
}
