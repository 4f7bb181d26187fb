using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Wire;

// Orleans numbers the members of the records in this folder by position. Add new ones at the end, so that two releases can share a cluster.

/// <summary>A <see cref="TimeSeries"/> on the wire.</summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-time-series")]
internal readonly record struct TimeSeriesSurrogate(
    PackedColumn Values, PackedColumn[] Covariates, byte[]? Holidays, string[] Warnings, PackedColumn? AsCovariate);

/// <summary>Values or a covariate's entries, with their dates unless they go by position.</summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-column")]
internal sealed record PackedColumn(string Name, bool IsKnownAhead, string? Zone, bool KeepsLastOffset, byte[] Data, string[]? Categories)
{
    public static PackedColumn Of(TimeSeries series) =>
        Of(new CovariateSource(series.Name, IsKnownAhead: false, series.Values, series) { Categories = series.Categories });

    public static PackedColumn Of(CovariateSource source)
    {
        TimeSeries? dated = source.Dated;
        byte[] data = Binary.Write(writer =>
        {
            DateTime[] dates = dated?.Timestamps ?? [];
            writer.WriteRaw<int>([source.Values.Length, dates.Length]);
            writer.WriteRuns<long>(Array.ConvertAll(dates, date => date.ToBinary()));
            writer.WriteRaw<double>(source.Values);
        });
        string? zone = ZoneText.Of(dated?.Zone);
        return new(source.Name, source.IsKnownAhead, zone, dated?.KeepsLastOffset ?? false, data, source.Categories?.ToArray());
    }

    public TimeSeries Unpack() => Binary.Read(Data, reader =>
    {
        (double[] values, long[] binary) = (new double[reader.ReadInt32()], new long[reader.ReadInt32()]);
        reader.ReadRuns<long>(binary);
        reader.ReadRaw<double>(values);
        return new TimeSeries(Name, values, Array.ConvertAll(binary, DateTime.FromBinary), null)
        {
            Zone = ZoneText.Parse(Zone),
            KeepsLastOffset = KeepsLastOffset,
            Categories = Categories,
        };
    });
}

[RegisterConverter]
internal sealed class TimeSeriesConverter : IConverter<TimeSeries, TimeSeriesSurrogate>
{
    public TimeSeriesSurrogate ConvertToSurrogate(in TimeSeries value) => new(
        PackedColumn.Of(value),
        Array.ConvertAll(value.Sources, PackedColumn.Of),
        HolidayList.Of(value) is { } holidays ? Binary.Write(holidays.Write) : null,
        [.. value.Warnings],
        value.AsCovariate is { } words ? PackedColumn.Of(words) : null);

    public TimeSeries ConvertFromSurrogate(in TimeSeriesSurrogate surrogate)
    {
        TimeSeries series = surrogate.Values.Unpack();
        Spacing? spacing = Spacings.Of(series.Timestamps, series.Zone);
        TimeSeries? words = surrogate.AsCovariate?.Unpack();
        return new(series, series.Values, series.Timestamps, spacing)
        {
            AsCovariate = words is null ? null : new(words, words.Values, words.Timestamps, Spacings.Of(words.Timestamps, words.Zone)),
            Holidays = surrogate.Holidays is { } holidays ? Binary.Read(holidays, HolidayList.Read).ToCalendar() : null,
            Warnings = surrogate.Warnings,
            Sources = Array.ConvertAll(surrogate.Covariates, column =>
            {
                TimeSeries own = column.Unpack();
                TimeSeries? dated = own.Timestamps.Length == own.Values.Length ? own : null;
                return new CovariateSource(column.Name, column.IsKnownAhead, own.Values, dated) { Categories = column.Categories };
            }),
        };
    }
}
