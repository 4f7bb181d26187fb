using SimilarityForecast.Internal;

namespace SimilarityForecast.Complexity;

/// <summary>A member of <see cref="ComplexityEstimate"/>.</summary>
internal sealed class BuiltInEstimate(string name, BuiltInEstimate.Formula formula) : CatalogMember(name), IComplexityEstimate
{
    public delegate double Formula(ReadOnlySpan<double> window);

    /// <summary>Estimates a window that is known to be valid, and checks the result if the estimate is a user's.</summary>
    public static double Estimate(IComplexityEstimate estimate, ReadOnlySpan<double> window) =>
        estimate is BuiltInEstimate builtIn
            ? builtIn.Unchecked(window)
            : PlugIn.NonNegative(estimate.Estimate(window), estimate, "complexity estimate");

    public double Estimate(ReadOnlySpan<double> window)
    {
        Guard.Series(window);
        return Unchecked(window);
    }

    private double Unchecked(ReadOnlySpan<double> window) => formula(window);
}
