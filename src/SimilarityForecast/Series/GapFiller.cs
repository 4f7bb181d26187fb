namespace SimilarityForecast.Data;

/// <summary>The arithmetic of each <see cref="GapFill"/>.</summary>
internal static class GapFiller
{
    /// <summary>Replaces every NaN in evenly spaced values whose first and last are known.</summary>
    public static void Fill(Span<double> values, GapFill method, int period)
    {
        for (int before = 0, after = 1; after < values.Length; after++)
        {
            if (double.IsNaN(values[after]))
            {
                continue;
            }

            for (int i = before + 1; i < after; i++)
            {
                values[i] = method switch
                {
                    GapFill.Zero => 0,
                    GapFill.LastValue => values[before],
                    GapFill.SeasonEarlier when i >= period => values[i - period],
                    _ => values[before] + ((values[after] - values[before]) * (i - before) / (after - before)),
                };
            }

            before = after;
        }
    }
}
