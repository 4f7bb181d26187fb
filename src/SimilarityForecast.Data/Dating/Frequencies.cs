using SimilarityForecast.Data.Reading;
using static System.FormattableString;

namespace SimilarityForecast.Data.Dating;

/// <summary>Gives the series of any source the zone and the frequency that the options ask for, or else the frequency that each really has.</summary>
internal static class Frequencies
{
    private const string WayOut = "set Every and Aggregate, for one value in each period";

    public static IReadOnlyList<TimeSeries> Settle(List<TimeSeries> all, ReadContext context)
    {
        SeriesFileOptions options = context.Options;
        if ((options.Every is not null || options.Zone is not null) && all.Find(series => series.Timestamps.Length == 0) is { } undated)
        {
            string option = options.Every is null ? nameof(options.Zone) : nameof(options.Every);
            throw new SeriesFileException($"{option} needs dates, but {ReadContext.Quote(undated.Name)} has none. If a column holds them, set DateColumn.", option: option);
        }

        // Only a source that makes its own dates, as a .tsf file does, has not met the zone yet.
        all = all.ConvertAll(series => options.Zone is { } zone && series.Zone is null ? InZone(series, zone) : series);
        IReadOnlyList<TimeSeries> settled = options.Every is { } every ? Resample(all, every, context) : all.ConvertAll(series =>
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return Regridding.Settled(series);
        });
        settled = context.OwnZone is { } own ? [.. settled.Select(series => IsUtc(series) ? series.InZone(own) : series)] : settled;
        foreach (string warning in settled.SelectMany(series => series.Warnings).Distinct())
        {
            context.Skip(0, () => ReadContext.Plain(warning));
        }

        ReportUneven(settled, context);
        return settled;
    }

    /// <summary>A column beside the series, on the dates that they get. A period takes the last of its categories.</summary>
    public static TimeSeries SettleBeside(TimeSeries column, SeriesFileOptions options)
    {
        bool takesLast = column.Categories is not null && options.Every is not null;
        TimeSeries settled =
            Settle([column], new ReadContext(takesLast ? options with { Aggregate = Aggregate.Last } : options, default))[0];
        return new(settled, settled.Values, settled.Timestamps, settled.Spacing) { Categories = column.Categories };
    }

    private static bool IsUtc(TimeSeries series) => series.Timestamps is [{ Kind: DateTimeKind.Utc }, ..];

    private static TimeSeries InZone(TimeSeries series, TimeZoneInfo zone)
    {
        try
        {
            return series.InZone(zone);
        }
        catch (ArgumentException)
        {
            throw new SeriesFileException($"The dates of {ReadContext.Quote(series.Name)} do not follow the clock of {zone.Id}; leave Zone out.", option: nameof(SeriesFileOptions.Zone));
        }
    }

    private static void ReportUneven(IReadOnlyList<TimeSeries> all, ReadContext context)
    {
        if (all.Where(series => series is { Timestamps.Length: > 2, Spacing: null }).Select(series => series.Name).ToArray() is [_, ..] irregular)
        {
            context.Warn(0, $"The dates of {ReadContext.List(irregular)} are irregular. For a log of events, {WayOut}.");
        }

        (TimeSeries Series, int Known, long Steps)[] sparse = [.. all.Select(Filling).Where(entry => entry.Known * 2L < entry.Steps)];
        if (sparse is [var first, ..])
        {
            string way = first.Series.Timestamps.Length > 0 ? $"For events or a coarser frequency, {WayOut}. If" : "If";
            context.Warn(0, Invariant($"{ReadContext.Quote(first.Series.Name)} has values for only {first.Known} of its {first.Steps} steps")
                + (sparse.Length > 1 ? Invariant($", and {sparse.Length - 1} more series lack most of theirs") : "")
                + $", so a forecast would rest mostly on filled values. {way} no value means zero, fill the gaps with Zero.");
        }
    }

    /// <summary>The values that a series has, and the steps from its first to its last.</summary>
    private static (TimeSeries Series, int Known, long Steps) Filling(TimeSeries series)
    {
        int first = Math.Max(0, Array.FindIndex(series.Values, double.IsFinite)), end = Array.FindLastIndex(series.Values, double.IsFinite) + 1;
        return (series, series.Values.Count(double.IsFinite), end - first + (series.HasRegularDates ? series.Spacing!.CountAbsent(series.Timestamps.AsSpan(first..end)) : 0));
    }

    private static TimeSeries[] Resample(List<TimeSeries> all, Frequency every, ReadContext context)
    {
        try
        {
            return EventLog.Resample(all, every, context.Options.Aggregate ?? Aggregate.Sum, context.Cancellation);
        }
        catch (ArgumentException refusal) when (refusal.ParamName == nameof(every))
        {
            // The same words, for the option and without the framework's note on the parameter.
            string message = refusal.Message[1..(refusal.Message.LastIndexOf('.') + 1)];
            throw new SeriesFileException($"E{ReadContext.Plain(message)}", option: nameof(SeriesFileOptions.Every));
        }
    }
}
