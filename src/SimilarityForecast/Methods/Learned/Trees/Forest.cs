using SimilarityForecast.Internal;

namespace SimilarityForecast.Learning;

/// <summary>
/// Trees whose leaves tell which examples are alike (Lin and Jeon, 2006), and weight them (Meinshausen, 2006). Safe to share between
/// threads.
/// </summary>
internal sealed class Forest
{
    /// <summary>The most residuals that <see cref="Residuals"/> gives.</summary>
    public const int MostResiduals = 1024;

    /// <summary>A leaf gives it at most this many of its rows, at even distances.</summary>
    private const int RowsFromLeaf = 16;

    private readonly SplitTable _table;
    private readonly Tree[] _trees;

    /// <param name="table">The examples.</param>
    /// <param name="blocks">The block of each. A tree takes half of the blocks, and the next one the rest.</param>
    public Forest(SplitTable table, int[] blocks)
    {
        // One pair of trees that cannot split says all that any number would.
        _trees = new Tree[table.SmallestLeaf < blocks.Length ? Tuning.Trees : 2];
        int[] rows = new int[blocks.Length];
        _table = table;
        for (int i = 0; i < _trees.Length; i += 2)
        {
            // One half fills the array from its start, and the other from its end.
            int first = 0, second = rows.Length - 1, side = 0;
            for (int row = 0; row < rows.Length; row++)
            {
                side = row > 0 && blocks[row] == blocks[row - 1] ? side : SideOf(blocks[row], i);
                rows[first] = rows[second] = row;
                (first, second) = (first + side, second + side - 1);
            }

            _trees[i] = new Tree(table, first > 0 ? rows[..first] : [.. rows], Tree.Mix((ulong)i));
            _trees[i + 1] = new Tree(table, first < rows.Length ? rows[first..] : [.. rows], Tree.Mix((ulong)i + 1));
        }
    }

    /// <summary>
    /// Lists the examples in the leaves that a query falls in, with weights that sum to 1. An example comes once for each such leaf.
    /// </summary>
    public void Weigh(ReadOnlySpan<short> query, List<(int Example, double Weight)> weights)
    {
        foreach (Tree tree in _trees)
        {
            ReadOnlySpan<int> leaf = tree.Find(query);
            double weight = 1.0 / leaf.Length / _trees.Length;
            foreach (int example in leaf)
            {
                weights.Add((example, weight));
            }
        }
    }

    /// <summary>The outcomes in the leaves that a query falls in, in the first few trees.</summary>
    /// <param name="query">Its features.</param>
    /// <param name="heldOut">A block that the trees must not have seen, or null.</param>
    /// <param name="buffer">Room for <see cref="MostResiduals"/>.</param>
    public Span<double> Residuals(scoped ReadOnlySpan<short> query, int? heldOut, Span<double> buffer)
    {
        int count = 0;
        for (int tree = 0; tree < Math.Min(Tuning.RecordTrees, _trees.Length); tree++)
        {
            // The first tree of a pair has the blocks of side 1.
            if (heldOut is int block && SideOf(block, tree & ~1) != tree % 2)
            {
                continue;
            }

            ReadOnlySpan<int> leaf = _trees[tree].Find(query);
            for (int i = 0, stride = (leaf.Length + RowsFromLeaf - 1) / RowsFromLeaf; i < leaf.Length; i += stride)
            {
                buffer[count++] = _table.Outcome(leaf[i]);
            }
        }

        return buffer[..count];
    }

    /// <summary>Which of a pair of trees takes a block: 1 for the first, and 0 for the second.</summary>
    private static int SideOf(int block, int firstTree) => (int)(Tree.Mix(Tree.Mix((ulong)firstTree) + (ulong)block) % 2);
}
