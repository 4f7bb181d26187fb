using SimilarityForecast.Data;

namespace SimilarityForecast.Fleet.Appending;

/// <summary>Cuts a series that is too long for one append.</summary>
internal static class Parts
{
    /// <summary>Stretches of the series, oldest first, each with its share of the covariates. The last has their future.</summary>
    public static IEnumerable<TimeSeries> Of(TimeSeries series)
    {
        // Half of an append is left for what the covariates have beyond the series.
        long size = Batch.Size(series);
        int length = series.Timestamps.Length, rows = FleetLimits.Batch / 2 / (1 + series.Sources.Length);
        if (size > FleetLimits.Cells)
        {
            throw new ArgumentException(FormattableString.Invariant($"series has {size} entries; a stored one holds at most {FleetLimits.Cells}."), nameof(series));
        }

        return size <= FleetLimits.Batch || length == 0 ? [series]
            : Enumerable.Range(0, (length + rows - 1) / rows).Select(part => Part(series, part * rows, Math.Min(length, (part + 1) * rows)));
    }

    private static TimeSeries Part(TimeSeries series, int start, int end)
    {
        bool isLast = end == series.Values.Length;
        return new(series, series.Values[start..end], series.Timestamps[start..end], series.Spacing)
        {
            Sources = Array.ConvertAll(series.Sources, source =>
            {
                if (source.Dated is not { Timestamps: var dates } dated)
                {
                    return source with { Values = source.Values[start..(isLast ? ^0 : end)] };
                }

                Range range = (start == 0 ? 0 : Before(dates, series.Timestamps[start]))..(isLast ? ^0 : Before(dates, series.Timestamps[end]));
                double[] values = source.Values[range];
                return source with { Values = values, Dated = new(dated, values, dates[range], null) };
            }),
        };
    }

    private static int Before(DateTime[] dates, DateTime date) => Array.BinarySearch(dates, date) is var found && found < 0 ? ~found : found;
}
