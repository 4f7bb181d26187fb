using System.Globalization;
using Forecaster.Input;
using Forecaster.Output;
using SimilarityForecast;
using SimilarityForecast.Auto;
using SimilarityForecast.Display;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Plots;

namespace Forecaster.Commands;

/// <summary>One series' forecast as tables and charts, with dates in place of indices.</summary>
internal sealed record ForecastView(ReadySeries Series, Forecast Forecast, string Predictor, int Period)
{
    private const int NeighborsListed = 5;

    /// <summary>The date of each step; null if the series has no regular dates.</summary>
    public DateTime[]? Dates { get; init; }

    public TuningResult<IPredictor>? Tuning { get; init; }

    public required ReadySeries[] Pool { get; init; }

    private IReadOnlyList<Neighbor> FirstNeighbors => Forecast.Neighbors[0];

    public Section ToSection() => new(Series.Name, Series.Describe(Period), Charts(), Tables().Select(table => (table.ToString(), table.ToHtml())));

    private IEnumerable<Chart> Charts()
    {
        var options = new ChartOptions
        {
            Dates = Dates is null ? null : [.. Series.Filled.Timestamps, .. Dates],
            History = Math.Max(200, 12 * Forecast.Values.Length),
        };
        yield return Chart.Forecast(Series.Values, Forecast, options);
        if (FirstNeighbors.Count > 0)
        {
            yield return Chart.Neighbors(Series.Values, Forecast, options);
        }

        if (Tuning is not null)
        {
            yield return Chart.Tuning(Tuning);
        }
    }

    private IEnumerable<Table> Tables()
    {
        Func<double, string> number = NumberFormat(Forecast.Values);
        yield return Steps(number);
        if (FirstNeighbors.Count > 0)
        {
            string which = (Forecast.Members.FirstOrDefault(one => one.Forecast.Neighbors == Forecast.Neighbors) is { } member ? $", from '{member.Name}'" : "")
                + (FirstNeighbors.Count > NeighborsListed ? $": the nearest {NeighborsListed} of {FirstNeighbors.Count}" : "");
            var neighbors = new Table($"Neighbors of the first step{which}", "From", "To", "Distance", "Suggests");
            foreach (Neighbor neighbor in FirstNeighbors.Take(NeighborsListed))
            {
                string end = Source(neighbor).Place(neighbor.Start + neighbor.Length - 1);
                neighbors.Add(Start(neighbor), end, Table.Number(neighbor.Distance), number(neighbor.Next));
            }

            yield return neighbors;
        }

        if (Forecast.Members.Count > 0)
        {
            yield return new Table("Members of the committee", "Member", "Weight", "First step").AddRows(
                Forecast.Members.Count, i => [Forecast.Members[i].Name, $"{Forecast.Members[i].Weight:F3}", number(Forecast.Members[i].Forecast.Values[0])]);
        }
    }

    private Table Steps(Func<double, string> number)
    {
        List<(string Header, Func<int, string> Cell)> columns =
        [
            Dates is null ? ("Step", step => $"{step + 1}") : ("Date", step => Series.Format(Dates[step])),
            ("Forecast", step => number(Forecast.Values[step])),
        ];
        foreach (PredictionInterval band in Forecast.Intervals)
        {
            columns.Add(($"Lower {band.Level * 100:0.###}%", step => number(band.Lower[step])));
            columns.Add(($"Upper {band.Level * 100:0.###}%", step => number(band.Upper[step])));
        }

        // A committee searches once for all steps, so the table of the first step's neighbors says it all.
        if (FirstNeighbors.Count > 0 && Forecast.Members.Count == 0)
        {
            columns.Add(("Neighbors start at", step => Starts(Forecast.Neighbors[step])));
        }

        string caption = $"{Terminal.Plain(Series.Name)}, forecast by {Predictor}"
            + (Tuning is null ? "" : $", the best of {Tuning.Candidates.Count} by {Tuning.Metric}")
            + (Forecast.Fallback is string fallback ? $" ({fallback})" : "");
        var table = new Table(caption, [.. columns.Select(column => column.Header)]);
        for (int step = 0; step < Forecast.Values.Length; step++)
        {
            table.Add([.. columns.Select(column => column.Cell(step))]);
        }

        return table;
    }

    private ReadySeries Source(Neighbor neighbor) => neighbor.Series is int index ? Pool[index] : Series;

    private string Start(Neighbor neighbor) =>
        Source(neighbor).Place(Math.Max(0, neighbor.Start)) + (neighbor.Series is null ? "" : $" of {Terminal.Plain(Source(neighbor).Name)}");

    private string Starts(IReadOnlyList<Neighbor> neighbors) =>
        string.Join(", ", neighbors.Take(NeighborsListed).Select(Start)) + (neighbors.Count > NeighborsListed ? $" and {neighbors.Count - NeighborsListed} more" : "");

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
