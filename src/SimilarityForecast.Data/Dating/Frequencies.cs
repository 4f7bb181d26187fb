using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data.Dating;

/// <summary>Gives the series of any source the zone and the frequency that the options ask for.</summary>
internal static class Frequencies
{
    public static IReadOnlyList<TimeSeries> Settle(List<TimeSeries> all, ReadContext context)
    {
        SeriesFileOptions options = context.Options;
        if ((options.Every is not null || options.Zone is not null) && all.Find(series => series.Timestamps.Length == 0) is { } undated)
        {
            string option = options.Every is null ? nameof(options.Zone) : nameof(options.Every);
            throw new SeriesFileException($"{option} needs dates, but {ReadContext.Quote(undated.Name)} has none. If a column holds them, set DateColumn.", option: option);
        }

        if (options.Zone is { } zone)
        {
            all = all.ConvertAll(series => new TimeSeries(series, series.Values, series.Instants(zone), series.Spacing is null ? null : SpacingDetector.Detect(series.Instants(zone), zone)) { Zone = zone });
        }

        return options.Every is { } every ? Resample(all, every, context) : all;
    }

    private static TimeSeries[] Resample(List<TimeSeries> all, Frequency every, ReadContext context)
    {
        try
        {
            TimeSeries[] resampled = EventLog.Resample(all, every, context.Options.Aggregate ?? Aggregate.Sum, context.Cancellation);
            foreach (string warning in resampled.SelectMany(series => series.Warnings).Distinct())
            {
                context.Skip(0, () => ReadContext.Plain(warning));
            }

            return resampled;
        }
        catch (ArgumentException refusal) when (refusal.ParamName == nameof(every))
        {
            // The same words, for the option and without the framework's note on the parameter.
            string message = refusal.Message[1..(refusal.Message.LastIndexOf('.') + 1)];
            throw new SeriesFileException($"E{ReadContext.Plain(message)}", option: nameof(SeriesFileOptions.Every));
        }
    }
}
