using System.Runtime.CompilerServices;

namespace SimilarityForecast.Search;

/// <summary>
/// The floats of a tree's leaves. Those of the first build lie together, and later ones in pages, so that growing copies none.
/// </summary>
/// <param name="firstLeaves">The number of leaves that lie together.</param>
/// <param name="leafFloats">The number of floats in a leaf.</param>
internal sealed class LeafStore(int firstLeaves, int leafFloats)
{
    private const int PageLeaves = 16;

    private readonly AlignedFloats _first = new(firstLeaves * leafFloats);
    private readonly List<AlignedFloats> _pages = [];

    public int FirstLeaves => firstLeaves;

    /// <summary>The leaves of the first build, one after the other.</summary>
    public Span<float> First => _first.Slice(0, _first.Length);

    public Span<float> this[int leaf]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            uint later = (uint)(leaf - firstLeaves);
            return leaf < firstLeaves
                ? _first.Slice(leaf * leafFloats, leafFloats)
                : _pages[(int)(later / PageLeaves)].Slice((int)(later % PageLeaves) * leafFloats, leafFloats);
        }
    }

    /// <summary>Makes room for so many leaves.</summary>
    public void Reserve(int leaves)
    {
        while (firstLeaves + (_pages.Count * PageLeaves) < leaves)
        {
            _pages.Add(new(PageLeaves * leafFloats));
        }
    }
}
