using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>Cuts time into blocks for cross-validation. Values near each other share their errors, so a block is held out whole.</summary>
/// <param name="Last">The index of the last value of block 0. Blocks count back from there, and later values belong to block 0.</param>
/// <param name="Length">The steps in a block.</param>
internal readonly record struct TimeBlocks(int Last, int Length)
{
    public const int Folds = 4;

    /// <summary>Blocks of two horizons, so that few forecasts reach across one, unless that would leave too few.</summary>
    public static int LengthFor(int values, int horizon, int fewest) =>
        (int)Math.Clamp((long)Tuning.BlockHorizons * horizon, 1, Math.Max(1, values / fewest));

    public int BlockOf(int index) => Math.Max(0, Last - index) / Length;

    public int FoldOf(int index) => BlockOf(index) % Folds;
}
