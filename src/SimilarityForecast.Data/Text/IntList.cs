namespace SimilarityForecast.Data.Text;

/// <summary>A list that grows a block at a time. A <see cref="List{T}"/> would leave as much garbage as it holds.</summary>
internal sealed class IntList
{
    private const int BlockBits = 10;
    private const int BlockMask = (1 << BlockBits) - 1;

    private readonly List<int[]> _blocks = [];

    public int Count { get; private set; }

    public int this[int index] => _blocks[index >> BlockBits][index & BlockMask];

    public void Add(int value)
    {
        if ((Count & BlockMask) == 0)
        {
            _blocks.Add(new int[BlockMask + 1]);
        }

        _blocks[Count >> BlockBits][Count++ & BlockMask] = value;
    }
}
