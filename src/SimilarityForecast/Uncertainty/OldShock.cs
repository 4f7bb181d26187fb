namespace SimilarityForecast.Uncertainty;

/// <summary>Finds one stretch of origins whose errors were far larger than those before and since.</summary>
internal static class OldShock
{
    /// <summary>A shock's errors are this many times the others. A short one must be larger, since chance alone makes one error a few times the mean.</summary>
    private const double Multiple = 3, MultipleOfOne = 8;

    /// <summary>The origins of the shock, which is at most half of them and ends before their last quarter; null if there is none.</summary>
    /// <param name="sizes">The mean size of the errors at each origin, in order of time.</param>
    public static Range? Find(double[] sizes)
    {
        (Range? found, double best, double total) = (null, 0, sizes.Sum());
        for (int start = 0; start < sizes.Length; start++)
        {
            double sum = 0;
            for (int end = start + 1; end <= 3 * sizes.Length / 4 && end - start <= sizes.Length / 2; end++)
            {
                sum += sizes[end - 1];
                int count = end - start, others = sizes.Length - count;
                double inside = sum / count, outside = (total - sum) / others;

                // The gain in likelihood from giving the stretch a size of its own. A series that is otherwise exact has no usual size to go back to.
                double gain = (sizes.Length * Math.Log(total / sizes.Length)) - (count * Math.Log(inside)) - (others * Math.Log(outside));
                if (outside > 1e-6 * inside && inside > (Multiple + ((MultipleOfOne - Multiple) / count)) * outside && gain > best)
                {
                    (found, best) = (start..end, gain);
                }
            }
        }

        return found;
    }
}
