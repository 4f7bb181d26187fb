using System.Runtime.CompilerServices;

namespace SimilarityForecast.Search;

/// <summary>The windows that one search may pick, where that is not every candidate, and the token that stops it.</summary>
/// <param name="admitted">For each <see cref="Block"/>, a bit for each window that may be picked.</param>
/// <param name="barred">A range of starts that may not be picked after all, both ends included.</param>
/// <param name="cancellationToken">Stops the search.</param>
internal sealed class SearchScope(ulong[] admitted, (int First, int Last)? barred, CancellationToken cancellationToken)
{
    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>A bit for each window of a block that may be picked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Windows(int block) => barred is (int first, int last) && first < (block + 1) * Block.Size && last >= block * Block.Size
        ? admitted[block] & ~Block.Windows(block, first, last)
        : admitted[block];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int start) => ((Windows(start / Block.Size) >> (start % Block.Size)) & 1) != 0;
}
