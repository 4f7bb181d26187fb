using SimilarityForecast.Data;

namespace SimilarityForecast.Json;

/// <summary>A <see cref="PastMoment"/> in JSON.</summary>
internal sealed class MomentForm
{
    public int Index { get; set; }

    public DateTime? Timestamp { get; set; }

    public int? Series { get; set; }

    public string? SeriesName { get; set; }

    public double Weight { get; set; }

    public double[]? Window { get; set; }

    public double[]? Followed { get; set; }

    public CovariateMatch[]? Covariates { get; set; }

    public static MomentForm Of(PastMoment moment) => new()
    {
        Index = moment.Index,
        Timestamp = moment.Timestamp,
        Series = moment.Series,
        SeriesName = moment.SeriesName,
        Weight = moment.Weight,
        Window = moment.Window,
        Followed = moment.Followed,
        Covariates = [.. moment.Covariates],
    };

    /// <summary>The moment, in a series of its own that holds just its window and what followed.</summary>
    /// <param name="zone">The forecast's zone.</param>
    public PastMoment ToMoment(TimeZoneInfo? zone)
    {
        (double[] window, double[] followed) = (Window ?? [], Followed ?? []);
        double[] values = [.. window, .. followed];
        int end = window.Length - 1;
        zone = Timestamp is { Kind: DateTimeKind.Utc } instant && zone.Instant(zone.Clock(instant)) == instant ? zone : null;
        var source = new Observations(values, values.Length)
        {
            Name = SeriesName ?? "",
            Zone = zone,
            FirstEntry = Index - end,
            ClockStore = Timestamp is DateTime date ? [.. Enumerable.Repeat(zone.Clock(date), values.Length)] : null,
        };
        return new PastMoment(source, end, window.Length, new Present(null, followed.Length))
        {
            Series = Series,
            Weight = Weight,
            Covariates = Covariates ?? [],
        };
    }
}
