using System.Runtime.CompilerServices;

namespace SimilarityForecast.Numerics;

/// <summary>The mean of any stretch of a series, from its running sums.</summary>
internal readonly struct TrailingMeans
{
    private readonly double[] _sums;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TrailingMeans(ReadOnlySpan<double> values)
    {
        _sums = GC.AllocateUninitializedArray<double>(values.Length + 1);
        double sum = _sums[0] = 0;
        for (int t = 0; t < values.Length; t++)
        {
            _sums[t + 1] = sum += values[t];
        }
    }

    /// <summary>The mean of some values that end at an index, or of as many as there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(int last, int count)
    {
        count = Math.Min(count, last + 1);
        return (_sums[last + 1] - _sums[last + 1 - count]) / count;
    }

    /// <summary>That mean at each index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] All(int count)
    {
        double[] means = GC.AllocateUninitializedArray<double>(_sums.Length - 1);
        for (int t = 0; t < means.Length; t++)
        {
            means[t] = At(t, count);
        }

        return means;
    }
}
