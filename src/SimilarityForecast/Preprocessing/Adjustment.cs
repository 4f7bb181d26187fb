namespace SimilarityForecast.Preprocessing;

/// <summary>What a fit chooses about a series' season and level. It stays fixed as values are appended.</summary>
/// <param name="Period">The cycle that is taken out; 1 for none.</param>
/// <param name="Multiplicative">Whether the season is taken from the logs, for as long as every value is positive.</param>
/// <param name="Decay">The weight of a cycle in the pattern of the next.</param>
/// <param name="Shrinkage">The share of the pattern that is trusted.</param>
/// <param name="Alpha">The weight of each new value in the level.</param>
internal readonly record struct Adjustment(int Period, bool Multiplicative, double Decay, double Shrinkage, double Alpha)
{
    public static Adjustment None { get; } = new(1, false, 1, 0, 1);

    public bool IsSeasonal => Period > 1;
}
