using System.Text.Json.Serialization;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using static SimilarityForecast.Json.JsonForm;

namespace SimilarityForecast.Json;

/// <summary>A <see cref="TimeSeries"/> in JSON: its public properties, then what else it holds. A name and values are enough.</summary>
internal sealed class SeriesForm
{
    public string? Name { get; set; }

    public double[]? Values { get; set; }

    public DateTime[]? Timestamps { get; set; }

    public FrequencyForm? Frequency { get; set; }

    public int? Period { get; set; }

    public int[]? Gaps { get; set; }

    public DateTime[]? AbsentDates { get; set; }

    public bool? HasRegularDates { get; set; }

    public CovariateForm?[]? Covariates { get; set; }

    public HolidaysForm? Holidays { get; set; }

    public ZoneForm? Zone { get; set; }

    public string?[]? Warnings { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string?[]? Categories { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SeriesForm? AsCovariate { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool KeepsLastOffset { get; set; }

    public static SeriesForm Of(TimeSeries series) => new()
    {
        Name = series.Name,
        Values = series.Values,
        Timestamps = series.Timestamps,
        Frequency = FrequencyForm.Of(series.Spacing),
        Period = series.Period,
        Gaps = GapsOf(series.Values),
        AbsentDates = [.. series.AbsentDates],
        HasRegularDates = series.HasRegularDates,
        Covariates = Array.ConvertAll(series.Sources, source => CovariateForm.Of(series, source)),
        Holidays = HolidaysForm.Of(series),
        Zone = ZoneForm.Of(series.Zone),
        Warnings = [.. series.Warnings],
        Categories = series.Categories?.ToArray(),
        AsCovariate = series.AsCovariate is { } words ? Of(words) : null,
        KeepsLastOffset = series.KeepsLastOffset,
    };

    public TimeSeries ToSeries()
    {
        TimeZoneInfo? zone = Zone?.ToZone();
        DateTime[] dates = Array.ConvertAll(Timestamps ?? [], date => zone.Interpret(date));
        var plain = new TimeSeries(Needed(Name, nameof(Name)), Needed(Values, nameof(Values)), dates);
        Require(
            Gaps is null || Gaps.AsSpan().SequenceEqual(GapsOf(plain.Values)),
            $"Gaps lists other indexes than those of the {plain.Gaps.Count} gaps in Values; mend it, or leave it out");
        Require(dates.Length > 0 || (Zone is null && Holidays is null), $"It has a zone or holidays, but no Timestamps");

        Spacing? stated = Frequency?.ToSpacing(zone, dates);
        var series = new TimeSeries(plain.Name, plain.Values, dates, stated ?? Detected(plain, zone))
        {
            Zone = zone,
            Holidays = Holidays?.ToCalendar(),
            Warnings = [.. Items(Warnings, nameof(Warnings)), .. Losses(zone)],
            Categories = CovariateForm.Labels(Categories, plain.Values, plain.Name),
            KeepsLastOffset = KeepsLastOffset,
        };
        if (stated is not null)
        {
            CheckAgainstFrequency(series);
        }

        return new TimeSeries(series, series.Values, dates, series.Spacing)
        {
            Sources = Sources(series),
            AsCovariate = AsCovariate?.ToSeries(),
        };
    }

    private static int[] GapsOf(double[] values) => [.. Enumerable.Range(0, values.Length).Where(i => double.IsNaN(values[i]))];

    private Spacing? Detected(TimeSeries plain, TimeZoneInfo? zone) =>
        HasRegularDates == false && Frequency is null ? null
        : zone is null ? plain.Spacing
        : SpacingDetector.Detect(plain.Timestamps, zone);

    /// <summary>What an earlier release left out of its JSON.</summary>
    private IEnumerable<string> Losses(TimeZoneInfo? zone)
    {
        if (Holidays is { Days: null })
        {
            yield return "The JSON says that the series had holidays, but does not list them; add them again with WithHolidays.";
        }

        if (Zone is not null && zone is null)
        {
            yield return $"The JSON lacks the rules of the zone '{Zone.Id}'; add it again with InZone.";
        }
    }

    private void CheckAgainstFrequency(TimeSeries series)
    {
        Require(
            (Period ?? series.Period) == series.Period,
            $"Period is {Period}, but that of {series.Frequency} dates is {series.Period}");
        Require(
            AbsentDates is null || AbsentDates.Length == series.Spacing!.CountAbsent(series.Timestamps),
            $"AbsentDates lists {AbsentDates?.Length} dates, which is not what Timestamps lacks; mend it, or leave it out");
    }

    private CovariateSource[] Sources(TimeSeries series)
    {
        CovariateSource[] sources = Array.ConvertAll(Items(Covariates, nameof(Covariates)), covariate => covariate.ToSource(series));
        Require(sources.Length <= Limits.Covariates, $"It has {sources.Length} covariates; a series takes at most {Limits.Covariates}");
        string? repeated = sources.GroupBy(source => source.Name).FirstOrDefault(same => same.Count() > 1)?.Key;
        Require(repeated is null, $"Two covariates are named '{repeated}'; give each a name of its own");
        return sources;
    }
}
