using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>A series' records at one moment. They are decoded late, so that a forecast does that on its own thread.</summary>
internal sealed record Snapshot(string Id, Head Head, HolidayList? Holidays, ArraySegment<byte>[] Chunks)
{
    public TimeSeries ToSeries()
    {
        Rows[] chunks = Array.ConvertAll(Chunks, chunk => Binary.Read(chunk, Rows.Read));
        int late = Head.Recent.Before(Head.ChunksEnd);
        Rows rows = Rows.Concat([.. chunks, Head.Recent.Slice(late, Head.Recent.Count)]).Overlay(Head.Recent.Slice(0, late)).From(Head.KeptFrom);
        TimeZoneInfo? zone = ZoneText.Parse(Head.Zone);
        rows = rows.WithoutWrongDates(Head.Kind, zone);
        (DateTime[] dates, double[] values) = rows.Entries(0, Head.Kind);
        return new(Id, values, dates, Spacings.Of(dates, zone))
        {
            Zone = zone,
            Holidays = Holidays?.ToCalendar(),
            Sources = [.. Head.Covariates.Select((covariate, i) =>
            {
                (DateTime[] own, double[] entries) = rows.Entries(i + 1, Head.Kind);
                var dated = new TimeSeries(covariate.Name, entries, own, null) { Zone = zone };
                return new CovariateSource(covariate.Name, covariate.IsKnownAhead, entries, dated) { Categories = covariate.Categories };
            })],
        };
    }
}
