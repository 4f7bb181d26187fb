using System.Runtime.CompilerServices;

namespace SimilarityForecast.Numerics;

/// <summary>The mean of any stretch of a series, from its running sums.</summary>
internal readonly struct TrailingMeans
{
    private readonly Column _sums;

    /// <param name="values">The series.</param>
    /// <param name="earlier">The means of the column that it continues, if any.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TrailingMeans(Column values, TrailingMeans earlier = default)
    {
        ReadOnlySpan<double> recent = values.Recent;
        double[] sums = GC.AllocateUninitializedArray<double>(recent.Length);
        double sum = values.Start == 0 ? 0 : earlier._sums[values.Start - 1];
        for (int t = 0; t < recent.Length; t++)
        {
            sum += recent[t];
            sums[t] = sum;
        }

        _sums = earlier._sums.ContinuedBy(values.Start, sums);
    }

    /// <summary>The mean of some values that end at an index, or of as many as there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(int last, int count) => count > last ? _sums[last] / (last + 1) : (_sums[last] - _sums[last - count]) / count;

    /// <summary>That mean at each index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Column All(int count, Column earlier = default)
    {
        double[] means = GC.AllocateUninitializedArray<double>(_sums.Recent.Length);
        for (int t = 0; t < means.Length; t++)
        {
            means[t] = At(_sums.Start + t, count);
        }

        return earlier.ContinuedBy(_sums.Start, means);
    }
}
