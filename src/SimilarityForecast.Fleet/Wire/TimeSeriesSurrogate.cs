using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Wire;

// Orleans numbers the members of the records in this folder by position. Add new ones at the end, so that two releases can share a cluster.

/// <summary>A <see cref="TimeSeries"/> on the wire.</summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-time-series")]
internal readonly record struct TimeSeriesSurrogate(PackedColumn Values, PackedColumn[] Covariates, byte[]? Holidays, string[] Warnings);

/// <summary>Values or a covariate's entries, with their dates unless they go by position.</summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-column")]
internal sealed record PackedColumn(string Name, bool IsKnownAhead, string? Zone, bool KeepsLastOffset, byte[] Data)
{
    public static PackedColumn Of(string name, bool isKnownAhead, double[] values, TimeSeries? dated) =>
        new(name, isKnownAhead, ZoneText.Of(dated?.Zone), dated?.KeepsLastOffset ?? false, Binary.Write(writer =>
        {
            DateTime[] dates = dated?.Timestamps ?? [];
            writer.WriteRaw<int>([values.Length, dates.Length]);
            writer.WriteRuns<long>(Array.ConvertAll(dates, date => date.ToBinary()));
            writer.WriteRaw<double>(values);
        }));

    public TimeSeries Unpack() => Binary.Read(Data, reader =>
    {
        (double[] values, long[] binary) = (new double[reader.ReadInt32()], new long[reader.ReadInt32()]);
        reader.ReadRuns<long>(binary);
        reader.ReadRaw<double>(values);
        return new TimeSeries(Name, values, Array.ConvertAll(binary, DateTime.FromBinary), null) { Zone = ZoneText.Parse(Zone), KeepsLastOffset = KeepsLastOffset };
    });
}

[RegisterConverter]
internal sealed class TimeSeriesConverter : IConverter<TimeSeries, TimeSeriesSurrogate>
{
    public TimeSeriesSurrogate ConvertToSurrogate(in TimeSeries value) => new(
        PackedColumn.Of(value.Name, false, value.Values, value),
        Array.ConvertAll(value.Sources, source => PackedColumn.Of(source.Name, source.IsKnownAhead, source.Values, source.Dated)),
        HolidayList.Of(value) is { } holidays ? Binary.Write(holidays.Write) : null,
        [.. value.Warnings]);

    public TimeSeries ConvertFromSurrogate(in TimeSeriesSurrogate surrogate)
    {
        TimeSeries series = surrogate.Values.Unpack();
        return new(series, series.Values, series.Timestamps, Spacings.Of(series.Timestamps, series.Zone))
        {
            Holidays = surrogate.Holidays is { } holidays ? Binary.Read(holidays, HolidayList.Read).ToCalendar() : null,
            Warnings = surrogate.Warnings,
            Sources = Array.ConvertAll(surrogate.Covariates, column =>
            {
                TimeSeries own = column.Unpack();
                return new CovariateSource(column.Name, column.IsKnownAhead, own.Values, own.Timestamps.Length == own.Values.Length ? own : null);
            }),
        };
    }
}
