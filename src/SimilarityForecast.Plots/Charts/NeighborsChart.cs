using OxyPlot;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>Above, where the neighbors lie in the series; below, each of them over the query, with what followed it.</summary>
internal static class NeighborsChart
{
    private const double OverviewHeight = 140;
    private const double CaptionHeight = 26;

    public static Canvas Draw(ReadOnlySpan<double> series, Forecast forecast, ChartOptions options)
    {
        if (forecast.Neighbors is not [{ Count: > 0 } all, ..])
        {
            throw new ArgumentException("forecast has no neighbors; use one that a kNN predictor such as KnnTspi made.", nameof(forecast));
        }

        Check(series, forecast);
        Neighbor[] neighbors = [.. all.Take(Theme.Palette.Count)];
        int count = series.Length;
        int window = Math.Min(count, neighbors.Max(neighbor => neighbor.Length));
        int steps = Math.Min(forecast.Values.Length, Math.Max(12, 2 * window));
        var time = new Timeline(options, count, forecast.Values.Length);
        var overview = new LinePlot(time.Axis(), options.Width);
        var overlay = new LinePlot(new NumberAxis { WholeNumbers = true, Title = "Steps from the last observation" }, options.Width);
        var legend = new Legend(options.Width);
        overview.Line(series, time.X, Theme.Rule, 1.25);
        overlay.Shade(0, steps, Theme.Backdrop);
        bool overlaid = false;

        for (int i = 0; i < neighbors.Length; i++)
        {
            (Neighbor neighbor, OxyColor color) = (neighbors[i], Theme.Palette[i]);
            var path = NeighborPath.Of(neighbor, series, forecast, steps);
            overlaid |= path.Window.Length > 0;
            overlay.Line(path.Window, j => j + 1 - path.Window.Length, color, 1.5);
            overlay.Line([neighbor.Last, .. path.Continuation], j => j, color, 1.5, LineStyle.Dash);

            (int first, int last) = (Math.Max(0, neighbor.Start), neighbor.Start + neighbor.Length - 1);
            string place = neighbor.Series is int other ? Invariant($"Pool series {other}, index {first} to {last}") : time.Name(first, last);
            legend.Add($"{place} (distance {Text.Number(neighbor.Distance)})", color);
            if (neighbor.Series is null)
            {
                Highlight(series, first, last, color);
            }
        }

        Highlight(series, count - window, count - 1, Theme.Ink);
        overlay.Line(series[^window..], j => j + 1 - window, Theme.Ink, 2.75);
        overlay.Line([series[^1], .. forecast.Values.AsSpan(0, steps)], j => j, Theme.Accent, 2.75);
        legend.Add($"Query: {time.Name(count - window, count - 1)}", Theme.Ink).Add("Forecast", Theme.Accent);

        string which = all.Count > neighbors.Length ? Invariant($"The nearest {neighbors.Length} of the {all.Count:N0} neighbors")
            : $"The {Text.Count(all.Count, "neighbor")}";
        double top = Canvas.Top + legend.Height;
        double middle = top + OverviewHeight + CaptionHeight;
        double bottom = middle + LinePlot.Height(options.Width);
        var canvas = new Canvas(options.Width, bottom + Theme.Margin, options.Title ?? "Neighbors", $"{which} behind the forecast's first step");
        legend.Draw(canvas, Canvas.Top);
        overview.Draw(canvas, top, top + OverviewHeight);
        string caption = overlaid ? "On the query's scale; dashes show what followed each neighbor"
            : "Dashes show what each neighbor suggests, at the series' present level and season";
        canvas.Label(Theme.Margin, middle - 6, caption, Theme.Muted);
        overlay.Draw(canvas, middle, bottom);
        return canvas;

        void Highlight(ReadOnlySpan<double> values, int first, int last, OxyColor color)
        {
            overview.Shade(time.X(first), time.X(last), OxyColor.FromAColor(30, color));
            overview.Line(values[first..(last + 1)], j => time.X(first + j), color, 2);

            // On a long series a window is narrower than a pixel.
            overview.Dots(values.Slice(last, 1), _ => time.X(last), color);
        }
    }

    private static void Check(ReadOnlySpan<double> series, Forecast forecast)
    {
        foreach (Neighbor neighbor in forecast.Neighbors[0])
        {
            long end = (long)neighbor.Start + neighbor.Length;
            if (neighbor.Length < 1 || end < 1)
            {
                throw new ArgumentException(
                    Invariant($"forecast has a neighbor with Start {neighbor.Start} and Length {neighbor.Length}; its predictor must set both."),
                    nameof(forecast));
            }

            if (series.Length <= (neighbor.Series is null ? end : 0))
            {
                throw new ArgumentException(
                    $"series has {Text.Count(series.Length, "value")}, too few to hold the neighbors; pass the values that were forecast.", nameof(series));
            }
        }
    }
}
