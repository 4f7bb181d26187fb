using System.Globalization;
using Forecaster.Input;
using Forecaster.Output;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Plots;

namespace Forecaster.Commands;

/// <summary>One series' forecast as tables and charts, with dates in place of indices.</summary>
internal sealed record ForecastView(ReadySeries Series, Forecast Forecast, string Predictor, int Period)
{
    /// <summary>A browser slows down on a longer table, and nobody reads it there.</summary>
    private const int StepsReported = 2000;

    /// <summary>Whether the predictor weighs past moments for the whole horizon, and does not search anew at each step.</summary>
    public required bool IsAutomatic { get; init; }

    /// <summary>Whether the predictor was handed the gaps.</summary>
    public required bool KeepsGaps { get; init; }

    public TuningResult<IPredictor>? Tuning { get; init; }

    public required ReadySeries[] Pool { get; init; }

    /// <summary>The forecast by coarser periods, which takes the place of the steps; null if it was not asked for.</summary>
    public Forecast? Totals { get; init; }

    /// <summary>The hierarchy that the forecast is a node of, or null.</summary>
    public HierarchyForecast? Plan { get; init; }

    private Reasons Reasons => new(Series, Forecast, Pool);

    /// <summary>A node is explained by forecasting it again, so of a hierarchy only the total is.</summary>
    private bool IsExplained => Plan is null || Plan.Total == Forecast;

    private bool HasEpisodes => IsAutomatic && IsExplained;

    private bool HasStepNeighbors => !IsAutomatic && Forecast.Neighbors[0].Count > 0;

    public Section ToSection()
    {
        var why = new Lazy<ForecastExplanation>(Forecast.Explain);
        var outlook = new Lazy<Outlook?>(() => Outlook.Of(Forecast));
        return new(Series.Name, Series.Describe(Period, KeepsGaps), Charts(why, outlook), Tables(why, outlook))
        {
            Fallback = (Totals ?? Forecast).Fallback,
            Summary = Summary(why, outlook),
        };
    }

    private IEnumerable<string> Summary(Lazy<ForecastExplanation> why, Lazy<Outlook?> outlook)
    {
        foreach (string sentence in IsExplained ? Sentences.Of(Forecast, why.Value, Series.Format) : [])
        {
            yield return sentence;
        }

        if (outlook.Value is { } whole)
        {
            yield return whole.Sentence();
        }
    }

    private IEnumerable<Chart> Charts(Lazy<ForecastExplanation> why, Lazy<Outlook?> outlook)
    {
        TimeSeries drawn = KeepsGaps ? Series.Read : Series.Filled;
        if (Totals?.Explanation.Past?.Series is { Length: > 0 } periods)
        {
            yield return Chart.Forecast(periods.ToZonedSeries(), Totals, new() { Title = $"Totals, {periods.Calendar!.Frequency}" });
        }

        if (Plan?.Total == Forecast)
        {
            foreach (string grouping in Plan.Groupings)
            {
                yield return Chart.Hierarchy(Plan, grouping);
            }
        }
        else
        {
            yield return Chart.Forecast(drawn, Forecast, new() { Title = "Forecast" });
        }

        if (IsExplained && why.Value.Effects.Count > 0 && Forecast.Values.Length > 1)
        {
            yield return Chart.Effects(drawn, Forecast, new() { Title = "Effects" });
        }

        if (HasEpisodes ? why.Value.Episodes.Count > 0 : HasStepNeighbors)
        {
            yield return Chart.Neighbors(drawn, Forecast, new() { Title = "Neighbors" });
        }

        if (HasEpisodes && drawn.Covariates.Count > 0)
        {
            yield return Chart.Covariates(drawn, Forecast, new() { Title = "Covariates" });
        }

        if (IsExplained && outlook.Value is not null)
        {
            yield return Chart.Paths(drawn, Forecast, new() { Title = "Scenarios" });
        }

        if (Tuning is not null)
        {
            yield return Chart.Tuning(Tuning);
        }
    }

    private IEnumerable<Listing> Tables(Lazy<ForecastExplanation> why, Lazy<Outlook?> outlook)
    {
        Forecast listed = Totals ?? Forecast;
        int steps = listed.Values.Length;
        yield return new Listing(() => Steps(listed, steps).Lines(), () => Steps(listed, Math.Min(steps, StepsReported)).ToHtml());
        if (outlook.Value is { } whole)
        {
            yield return Listing.Of(whole.ToTable());
        }

        Func<double, string> number = NumberFormat(Forecast.Values);
        IEnumerable<Table> reasons = HasEpisodes ? Reasons.OfEpisodes(why.Value, number)
            : HasStepNeighbors ? [Reasons.OfFirstStep(number)]
            : [];
        foreach (Table table in reasons)
        {
            yield return Listing.Of(table);
        }
    }

    private Table Steps(Forecast listed, int count)
    {
        Func<double, string> number = NumberFormat(listed.Values);
        Func<DateTime, string> date = Totals is null ? Series.Format : IsoDate.Writer(listed.Timestamps, listed.Dates.Zone);
        List<(string Header, Func<int, string> Cell)> columns =
        [
            listed.Timestamps.Length == 0 ? ("Step", step => $"{step + 1}") : ("Date", step => date(listed.Timestamps[step])),
            ("Forecast", step => number(listed.Values[step])),
        ];
        foreach (PredictionInterval band in listed.Intervals)
        {
            columns.Add(($"Lower {band.Level * 100:0.###}%", step => number(band.Lower[step])));
            columns.Add(($"Upper {band.Level * 100:0.###}%", step => number(band.Upper[step])));
        }

        if (listed.Adjustment.Length > 0)
        {
            columns.Add(("Linear adjustment", step => number(listed.Adjustment[step])));
        }

        if (HasStepNeighbors && Totals is null)
        {
            columns.Add(("Neighbors start at", Reasons.Starts));
        }

        string caption = $"{Series.Name}, forecast by {Predictor}"
            + (Plan is null ? "" : ", reconciled")
            + (Totals is null ? "" : $", {Totals.Explanation.Past!.Series.Calendar!.Frequency} totals")
            + (Tuning is null ? "" : $", the best of {Tuning.Candidates.Count} by {Tuning.Metric}")
            + (count < listed.Values.Length ? $": the first {count} of {listed.Values.Length} steps; --output writes them all" : "");
        return new Table(caption, [.. columns.Select(column => column.Header)])
        {
            Streamed = Enumerable.Range(0, count).Select(step => columns.Select(column => column.Cell(step)).ToArray()),
        };
    }

    /// <summary>The same decimals for every value: six digits of the largest, or more where a large offset would hide the movement.</summary>
    private static Func<double, string> NumberFormat(double[] values)
    {
        (double size, double range) = (values.Max(Math.Abs), values.Max() - values.Min());
        if (size is < 1e-4 or >= 1e15)
        {
            return Table.Number;
        }

        int forRange = range > 1e-12 * size ? 1 - (int)Math.Floor(Math.Log10(range)) : 0;
        string format = $"F{Math.Max(0, Math.Max(5 - (int)Math.Floor(Math.Log10(size)), forRange))}";
        return value => value.ToString(format, CultureInfo.InvariantCulture);
    }
}
