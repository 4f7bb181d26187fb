namespace SimilarityForecast.Learning;

/// <summary>What a moment's values are measured from, and in.</summary>
/// <param name="Level">The level at its origin, without events.</param>
/// <param name="Scale">The usual distance from that level.</param>
internal readonly record struct Frame(double Level, double Scale)
{
    /// <summary>What turns a difference into scales.</summary>
    public double Unit { get; } = 1 / Scale;

    /// <summary>A value's distance from the level, in scales.</summary>
    public double Measure(double value) => (value - Level) * Unit;

    public double Restore(double measured) => Level + (Scale * measured);
}
