namespace SimilarityForecast.Baselines;

/// <summary>How a season acts on the level.</summary>
public enum SeasonalForm
{
    /// <summary>It is added, so its swings keep their size.</summary>
    Additive,

    /// <summary>It multiplies, so its swings grow with the level. The series must be positive.</summary>
    Multiplicative,
}
