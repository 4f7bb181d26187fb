using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SimilarityForecast.Learning;

/// <summary>
/// An extremely randomized tree (Geurts, Ernst and Wehenkel, 2006). A node is split when a query first reaches it, by a seed that follows
/// from its path, so the tree is the same whatever is asked of it, and in whatever order. Safe to share between threads.
/// </summary>
/// <param name="table">The examples.</param>
/// <param name="rows">The ones that it is grown on. The array is reordered.</param>
/// <param name="seed">The root's seed.</param>
internal sealed class Tree(SplitTable table, int[] rows, ulong seed)
{
    /// <summary>
    /// A split is chosen on at most this many of a node's rows, at even distances. Their outcomes, as bytes, then sum within a short.
    /// </summary>
    private const int Sampled = 128;

    /// <summary>A node may choose among this share of the features, so that the trees do not all follow the strongest.</summary>
    private const ulong TriedPercent = 60;

    private const int Unsplit = 0, Leaf = -1;

    private readonly List<Node> _nodes = [new(0, rows.Length)];

    /// <summary>SplitMix64: a number that seems unrelated to the one given.</summary>
    public static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>The rows in the leaf that some features fall in.</summary>
    public ReadOnlySpan<int> Find(ReadOnlySpan<short> query)
    {
        lock (_nodes)
        {
            ulong path = seed;
            for (int at = 0; ;)
            {
                Node node = _nodes[at].Children == Unsplit ? _nodes[at] = Split(_nodes[at], path) : _nodes[at];
                if (node.Children == Leaf)
                {
                    return rows.AsSpan(node.Start, node.Count);
                }

                int side = query[node.Feature] > node.Cut ? 1 : 0;
                (at, path) = (node.Children + side, Mix(path + (ulong)side));
            }
        }
    }

    private Node Split(Node node, ulong path)
    {
        Span<int> own = rows.AsSpan(node.Start, node.Count);
        if (own.Length < 4 * table.SmallestLeaf || Choose(own, path) is not (int feature, short cut))
        {
            return node with { Children = Leaf };
        }

        int left = Partition(own, table.Column(feature), cut);
        _nodes.Add(new Node(node.Start, left));
        _nodes.Add(new Node(node.Start + left, node.Count - left));
        return node with { Feature = (short)feature, Cut = cut, Children = _nodes.Count - 2 };
    }

    /// <summary>
    /// Tries a cut of each feature, halfway between two random rows, and takes the one that lowers the squared error most.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Feature, short Cut)? Choose(Span<int> own, ulong path)
    {
        int count = Math.Min(own.Length, Sampled), lanes = Vector<short>.Count;
        Span<int> starts = stackalloc int[count];
        Span<short> outcomes = stackalloc short[count];
        int total = table.Sample(own, starts, outcomes);
        int smallest = Math.Min(table.SmallestLeaf, Math.Max(1, table.SmallestLeaf * 2 * count / own.Length));
        ref short cells = ref MemoryMarshal.GetArrayDataReference(table.Cells);
        Span<short> cuts = stackalloc short[table.Stride];
        Span<float> gains = stackalloc float[table.Stride];
        for (int first = 0; first < cuts.Length; first += SplitTable.Group)
        {
            ulong draw = Mix(path ^ ((ulong)(first + 1) << 32));
            int a = starts[(int)((uint)draw * (ulong)count >> 32)], b = starts[(int)((draw >> 32) * (ulong)count >> 32)];
            (Vector128.LoadUnsafe(ref cells, (nuint)(a + first)) + Vector128.LoadUnsafe(ref cells, (nuint)(b + first)) >> 1).CopyTo(
                cuts[first..]);
        }

        // Each lane follows one feature, so the sums are the same at any vector width.
        for (int first = 0; first < cuts.Length; first += lanes)
        {
            Vector<short> cut = new(cuts[first..]), sums = default, counts = default;
            ref short column = ref Unsafe.Add(ref cells, first);
            for (int i = 0; i < starts.Length; i++)
            {
                Vector<short> above = Vector.GreaterThan(Vector.LoadUnsafe(ref column, (nuint)starts[i]), cut);
                sums += above & new Vector<short>(outcomes[i]);
                counts -= above;
            }

            Gains(Vector.WidenLower(sums), Vector.WidenLower(counts), total, count, smallest).CopyTo(gains[first..]);
            Gains(Vector.WidenUpper(sums), Vector.WidenUpper(counts), total, count, smallest).CopyTo(gains[(first + (lanes / 2))..]);
        }

        (int best, float most) = (-1, 0);
        for (int feature = 0; feature < table.Features; feature++)
        {
            if (gains[feature] > most && (Mix(~path + (ulong)feature) % 100) < TriedPercent)
            {
                (best, most) = (feature, gains[feature]);
            }
        }

        return best < 0 ? null : (best, cuts[best]);
    }

    /// <summary>The fall in squared error, but for a constant factor; 0 where a side is too small.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Gains(Vector<int> sums, Vector<int> counts, int total, int count, int smallest)
    {
        Vector<int> others = new Vector<int>(count) - counts;
        Vector<float> excess = Vector.ConvertToSingle((sums * count) - (counts * total));
        Vector<int> allowed = Vector.GreaterThanOrEqual(Vector.Min(counts, others), new Vector<int>(smallest));
        return Vector.ConditionalSelect(allowed, excess * excess / Vector.ConvertToSingle(counts * others), Vector<float>.Zero);
    }

    /// <summary>Moves the rows at or below a cut to the front, each side in its order, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Partition(Span<int> own, ReadOnlySpan<short> column, short cut)
    {
        int[]? rented = own.Length > 256 ? ArrayPool<int>.Shared.Rent(own.Length) : null;
        Span<int> above = rented ?? stackalloc int[own.Length];
        int left = 0, right = 0;
        foreach (int row in own)
        {
            // Arithmetic in place of a branch, which would be mispredicted half of the time.
            int side = (cut - column[row]) >>> 31;
            own[left] = above[right] = row;
            left += 1 - side;
            right += side;
        }

        above[..right].CopyTo(own[left..]);
        if (rented is not null)
        {
            ArrayPool<int>.Shared.Return(rented);
        }

        return left;
    }

    /// <summary>A range of the rows. Those above its cut go to the second child.</summary>
    private readonly record struct Node(int Start, int Count, short Feature = 0, short Cut = 0, int Children = Unsplit);
}
