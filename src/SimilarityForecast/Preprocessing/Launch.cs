using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>Where a series that starts with zeros really began, and whether one that ends with them has ended.</summary>
internal static class Launch
{
    /// <summary>Fewer values after the zeros may be a lone sale.</summary>
    private const int FewestAfter = 4;

    /// <summary>
    /// The number of zeros at the end, if they are half as many again as the earlier ones would explain; otherwise 0. NaN is a gap.
    /// </summary>
    public static int FinalZeros(double[] values)
    {
        if (Array.FindLast(values, value => !double.IsNaN(value)) != 0)
        {
            return 0;
        }

        double[] backward = Array.FindAll(values, value => !double.IsNaN(value));
        Array.Reverse(backward);
        int zeros = Math.Max(0, backward.AsSpan().IndexOfAnyExcept(0.0));

        // An item that always sold seldom can rest for long, and come back.
        bool soldSeldom = 2 * backward.AsSpan(zeros).Count(0.0) > backward.Length - zeros;
        return zeros > 1 && !soldSeldom && Of(backward.AsSpan(zeros / 3)) > 0 ? zeros : 0;
    }

    /// <summary>
    /// The index of the first value that is not 0, if the zeros before it are more than the later ones would explain; otherwise 0.
    /// </summary>
    public static int Of(ReadOnlySpan<double> values)
    {
        int first = values.IndexOfAnyExcept(0.0);
        if (first <= 0 || values.Length - first < FewestAfter)
        {
            return 0;
        }

        int zeros = 0, run = 0, longest = 0;
        foreach (double value in values[first..])
        {
            run = value == 0 ? run + 1 : 0;
            (zeros, longest) = (zeros + Math.Min(run, 1), Math.Max(longest, run));
        }

        return first > longest && Math.Pow((zeros + 1.0) / (values.Length - first + 2), first) < Tuning.ZeroChance ? first : 0;
    }
}
