using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Complexity;

/// <summary>The complexity estimates of Parmezan and Batista (2015).</summary>
public static class ComplexityEstimate
{
    private const int DefaultOrder = 3;
    private const int DefaultAlphabet = 8;

    /// <summary>The same for every window, which turns the complexity factor off.</summary>
    public static IComplexityEstimate None => field ?? CatalogMember.Keep(ref field, new BuiltInEstimate(nameof(None), _ => 1));

    /// <summary>The root of the sum of squared steps. With the Euclidean distance it gives CID.</summary>
    public static IComplexityEstimate SquaredDifference => field ?? CatalogMember.Keep(ref field, new BuiltInEstimate(nameof(SquaredDifference), Steps.RootSumOfSquares));

    /// <summary>The sum of absolute steps.</summary>
    public static IComplexityEstimate AbsoluteDifference => field ?? CatalogMember.Keep(ref field, new BuiltInEstimate(nameof(AbsoluteDifference), Steps.AbsoluteSum));

    /// <summary>How often the steps change sign.</summary>
    public static IComplexityEstimate Edges => field ?? CatalogMember.Keep(ref field, new BuiltInEstimate(nameof(Edges), SignChanges.OfSteps));

    /// <summary>How often the values change sign.</summary>
    public static IComplexityEstimate ZeroCrossings => field ?? CatalogMember.Keep(ref field, new BuiltInEstimate(nameof(ZeroCrossings), SignChanges.OfValues));

    /// <summary>The Shannon entropy, in nats, of the ordinal patterns of three values.</summary>
    public static IComplexityEstimate PermutationEntropy => field ?? CatalogMember.Keep(ref field, PermutationEntropyWithOrder(DefaultOrder));

    /// <summary>The number of LZW codes for the window's SAX word, over an alphabet of eight.</summary>
    public static IComplexityEstimate Compression => field ?? CatalogMember.Keep(ref field, CompressionWithAlphabet(DefaultAlphabet));

    /// <summary><see cref="PermutationEntropy"/> for patterns of another length. A window shorter than a pattern gives 0.</summary>
    /// <param name="order">The number of values in a pattern, from 2 to 7.</param>
    public static IComplexityEstimate PermutationEntropyWithOrder(int order)
    {
        Guard.InRange(order, 2, 7);
        string name = order == DefaultOrder ? nameof(PermutationEntropy) : Invariant($"{nameof(PermutationEntropyWithOrder)}({order})");
        return new BuiltInEstimate(name, window => OrdinalPatterns.Entropy(window, order));
    }

    /// <summary><see cref="Compression"/> over another alphabet.</summary>
    /// <param name="alphabet">The number of SAX symbols, from 2 to 64.</param>
    public static IComplexityEstimate CompressionWithAlphabet(int alphabet)
    {
        Guard.InRange(alphabet, 2, 64);
        string name = alphabet == DefaultAlphabet ? nameof(Compression) : Invariant($"{nameof(CompressionWithAlphabet)}({alphabet})");
        return new BuiltInEstimate(name, new SaxCompression(alphabet).CountCodes);
    }
}
