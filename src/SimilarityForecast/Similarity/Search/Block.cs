namespace SimilarityForecast.Search;

/// <summary>The search bounds and skips windows in runs of 64, so that a set of them is the bits of one <see cref="ulong"/>.</summary>
internal static class Block
{
    public const int Size = 64;

    /// <summary>The number of blocks that hold so many windows.</summary>
    public static int CountFor(int windows) => (windows + Size - 1) / Size;

    /// <summary>The windows of a block from one start to another, both included. The range must touch the block.</summary>
    public static ulong Windows(int block, int first, int last) =>
        (ulong.MaxValue << Math.Max(0, first - (block * Size))) & (ulong.MaxValue >> Math.Max(0, (block * Size) + Size - 1 - last));
}
