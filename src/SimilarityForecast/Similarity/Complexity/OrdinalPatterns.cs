using SimilarityForecast.Internal;

namespace SimilarityForecast.Complexity;

/// <summary>Permutation entropy (Bandt and Pompe).</summary>
internal static class OrdinalPatterns
{
    public static double Entropy(ReadOnlySpan<double> window, int order)
    {
        using var rented = new Rented<int>(Math.Max(0, window.Length - order + 1));
        Span<int> patterns = rented.Span;
        for (int i = 0; i < patterns.Length; i++)
        {
            patterns[i] = LehmerCode(window.Slice(i, order));
        }

        patterns.Sort();
        double entropy = 0;
        for (int first = 0, end = 1; end <= patterns.Length; end++)
        {
            if (end == patterns.Length || patterns[end] != patterns[first])
            {
                double share = (double)(end - first) / patterns.Length;
                entropy -= share * Math.Log(share);
                first = end;
            }
        }

        return entropy;
    }

    /// <summary>Numbers the permutation that sorts the values. Of two equal values, the earlier is the smaller.</summary>
    private static int LehmerCode(ReadOnlySpan<double> values)
    {
        int code = 0;
        for (int i = 0; i < values.Length; i++)
        {
            code *= values.Length - i;
            for (int later = i + 1; later < values.Length; later++)
            {
                code += values[later] < values[i] ? 1 : 0;
            }
        }

        return code;
    }
}
