using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>Where a series that starts with zeros really began.</summary>
internal static class Launch
{
    /// <summary>Fewer values after the zeros may be a lone sale.</summary>
    private const int FewestAfter = 4;

    /// <summary>The index of the first value that is not 0, if the zeros before it are more than the later ones would explain; otherwise 0.</summary>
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
