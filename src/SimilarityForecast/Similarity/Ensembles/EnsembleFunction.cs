using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Ensembles;

/// <summary>The ensemble functions of Parmezan et al. (2022).</summary>
public static class EnsembleFunction
{
    /// <summary>The mean of the neighbors' <see cref="Neighbor.Next"/>. The paper's MAV.</summary>
    public static IEnsembleFunction Mean => field ?? CatalogMember.Keep(ref field, new BuiltInEnsemble(nameof(Mean), (neighbors, _) => MeanOf(neighbors, n => n.Next)));

    /// <summary>The median of the neighbors' <see cref="Neighbor.Next"/>.</summary>
    public static IEnsembleFunction Median => field ?? CatalogMember.Keep(ref field, new BuiltInEnsemble(nameof(Median), (neighbors, _) => MedianOf(neighbors)));

    /// <summary>The query's last value plus the mean of <c>Next - Last</c>. The paper's MRV.</summary>
    public static IEnsembleFunction MeanRelative =>
        field ?? CatalogMember.Keep(ref field, new BuiltInEnsemble(nameof(MeanRelative), (neighbors, lastValue) => lastValue + MeanOf(neighbors, n => n.Next - n.Last)));

    /// <summary>Weights of <c>Start + 1</c>, which favor recent windows. The paper's IW.</summary>
    public static IEnsembleFunction IndexWeighted => field ?? CatalogMember.Keep(ref field, BuiltInEnsemble.Weighted(nameof(IndexWeighted), (n, _) => n.Start + 1.0));

    /// <summary>Weights of <c>1/d</c>; neighbors at distance 0 share all the weight. The paper's DW1.</summary>
    public static IEnsembleFunction InverseDistance =>
        field ?? CatalogMember.Keep(ref field, ByDistance(nameof(InverseDistance), (d, nearest) => nearest / d));

    /// <summary>Weights of <c>1/d²</c>; neighbors at distance 0 share all the weight. The paper's DW2.</summary>
    public static IEnsembleFunction InverseSquaredDistance =>
        field ?? CatalogMember.Keep(ref field, ByDistance(nameof(InverseSquaredDistance), (d, nearest) => nearest / d * (nearest / d)));

    /// <summary>Weights of <c>exp(-rate d²)</c>. The paper's DW3 at a rate of 1, and DW4 at 2.</summary>
    /// <param name="rate">A finite number above 0.</param>
    public static IEnsembleFunction Gaussian(double rate) =>
        ByDistance(Named(nameof(Gaussian), rate), (d, nearest) => Math.Exp(-rate * ((d - nearest) * (d + nearest))));

    /// <summary>Weights of <c>exp(-rate d)</c>. The paper's DW5 and DW6 at a rate of 2.</summary>
    /// <param name="rate">A finite number above 0.</param>
    public static IEnsembleFunction Exponential(double rate) =>
        ByDistance(Named(nameof(Exponential), rate), (d, nearest) => Math.Exp(-rate * (d - nearest)));

    private static string Named(string name, double rate) =>
        rate > 0 && double.IsFinite(rate) ? Invariant($"{name}({rate})") : throw Guard.OutOfRange(nameof(rate), rate, "a finite number above 0");

    private static BuiltInEnsemble ByDistance(string name, Func<double, double, double> weight) =>
        BuiltInEnsemble.Weighted(name, (n, nearest) => n.Distance == nearest ? 1 : weight(n.Distance, nearest));

    private static double MeanOf(ReadOnlySpan<Neighbor> neighbors, Func<Neighbor, double> value)
    {
        double sum = 0;
        foreach (Neighbor neighbor in neighbors)
        {
            sum += value(neighbor);
        }

        return sum / neighbors.Length;
    }

    private static double MedianOf(ReadOnlySpan<Neighbor> neighbors)
    {
        using var rented = new Rented<double>(neighbors.Length);
        Span<double> next = rented.Span;
        for (int i = 0; i < next.Length; i++)
        {
            next[i] = neighbors[i].Next;
        }

        return Internal.Median.Of(next);
    }
}
