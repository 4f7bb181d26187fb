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

    private Reasons Reasons => new(Series, Forecast, Pool);

    private bool HasStepNeighbors => !IsAutomatic && Forecast.Neighbors[0].Count > 0;

    public Section ToSection() => new(Series.Name, Series.Describe(Period, KeepsGaps), Charts(), Tables()) { Fallback = Forecast.Fallback };

    private IEnumerable<Chart> Charts()
    {
        TimeSeries drawn = KeepsGaps ? Series.Read : Series.Filled;
        yield return Chart.Forecast(drawn, Forecast, new() { Title = "Forecast" });
        if (IsAutomatic ? Forecast.Moments.Count > 0 : HasStepNeighbors)
        {
            yield return Chart.Neighbors(drawn, Forecast, new() { Title = "Neighbors" });
        }

        if (Tuning is not null)
        {
            yield return Chart.Tuning(Tuning);
        }
    }

    private IEnumerable<Listing> Tables()
    {
        Func<double, string> number = NumberFormat(Forecast.Values);
        int steps = Forecast.Values.Length;
        yield return new Listing(() => Steps(steps, number).Lines(), () => Steps(Math.Min(steps, StepsReported), number).ToHtml());
        foreach (Table table in IsAutomatic ? Reasons.OfMoments(number) : HasStepNeighbors ? [Reasons.OfFirstStep(number)] : [])
        {
            yield return Listing.Of(table);
        }
    }

    private Table Steps(int count, Func<double, string> number)
    {
        List<(string Header, Func<int, string> Cell)> columns =
        [
            Forecast.Timestamps.Length == 0 ? ("Step", step => $"{step + 1}") : ("Date", step => Series.Format(Forecast.Timestamps[step])),
            ("Forecast", step => number(Forecast.Values[step])),
        ];
        foreach (PredictionInterval band in Forecast.Intervals)
        {
            columns.Add(($"Lower {band.Level * 100:0.###}%", step => number(band.Lower[step])));
            columns.Add(($"Upper {band.Level * 100:0.###}%", step => number(band.Upper[step])));
        }

        if (Forecast.Adjustment.Length > 0)
        {
            columns.Add(("Linear adjustment", step => number(Forecast.Adjustment[step])));
        }

        if (HasStepNeighbors)
        {
            columns.Add(("Neighbors start at", Reasons.Starts));
        }

        string caption = $"{Series.Name}, forecast by {Predictor}"
            + (Tuning is null ? "" : $", the best of {Tuning.Candidates.Count} by {Tuning.Metric}")
            + (count < Forecast.Values.Length ? $": the first {count} of {Forecast.Values.Length} steps; --output writes them all" : "");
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
