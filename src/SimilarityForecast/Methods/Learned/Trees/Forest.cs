namespace SimilarityForecast.Learning;

/// <summary>Trees whose leaves tell which examples are alike (Lin and Jeon, 2006), and weight them (Meinshausen, 2006). Safe to share between threads.</summary>
internal sealed class Forest
{
    /// <summary>Twice as many take twice the time, and lower the error by under half a percent.</summary>
    private const int Trees = 48;

    private readonly Tree[] _trees;

    /// <param name="table">The examples.</param>
    /// <param name="blocks">The block of each. A tree takes half of the blocks, and the next one the rest.</param>
    public Forest(SplitTable table, int[] blocks)
    {
        // One pair of trees that cannot split says all that any number would.
        _trees = new Tree[table.SmallestLeaf < blocks.Length ? Trees : 2];
        int[] sides = new int[blocks.Max() + 1], rows = new int[blocks.Length];
        for (int i = 0; i < _trees.Length; i += 2)
        {
            for (int block = 0; block < sides.Length; block++)
            {
                sides[block] = (int)(Tree.Mix(Tree.Mix((ulong)i) + (ulong)block) % 2);
            }

            // One half fills the array from its start, and the other from its end.
            int first = 0, second = rows.Length - 1;
            for (int row = 0; row < rows.Length; row++)
            {
                int side = sides[blocks[row]];
                rows[first] = rows[second] = row;
                (first, second) = (first + side, second + side - 1);
            }

            _trees[i] = new Tree(table, first > 0 ? rows[..first] : [.. rows], Tree.Mix((ulong)i));
            _trees[i + 1] = new Tree(table, first < rows.Length ? rows[first..] : [.. rows], Tree.Mix((ulong)i + 1));
        }
    }

    /// <summary>Lists the examples in the leaves that a query falls in, with weights that sum to 1. An example comes once for each such leaf.</summary>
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
}
