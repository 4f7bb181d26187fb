using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace SimilarityForecast.Evaluation;

/// <summary>The range of k standard normal values: the studentized range with infinite degrees of freedom, which MathNet lacks.</summary>
internal static class StudentizedRange
{
    /// <summary>The value that the range exceeds with the given probability.</summary>
    public static double CriticalValue(double significance, int k) =>
        Brent.FindRoot(q => 1 - Cdf(q, k) - significance, 0, 20, accuracy: 1e-12, maxIterations: 1000);

    /// <summary>One of the k values is the largest, at z, and the others lie within q below it.</summary>
    /// <remarks>The integrand is smooth and vanishes at both ends, where the trapezium rule is exact to rounding.</remarks>
    private static double Cdf(double q, int k) =>
        k * NewtonCotesTrapeziumRule.IntegrateComposite(
            z => Normal.PDF(0, 1, z) * Math.Pow(Normal.CDF(0, 1, z) - Normal.CDF(0, 1, z - q), k - 1), -10, 10, 400);
}
