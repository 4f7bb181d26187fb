using OxyPlot;
using SimilarityForecast.Plots.Drawing;

namespace SimilarityForecast.Plots.Charts;

/// <summary>Above, where the neighbors lie in the series; below, each of them over the present, with what followed it.</summary>
internal static class NeighborsChart
{
    private const double OverviewHeight = 140;
    private const double CaptionHeight = 26;

    public static Canvas Draw(Plotted series, Forecast forecast, ChartOptions options)
    {
        // Only where each step has a search of its own do the first step's neighbors say more than the moments.
        bool stepwise = forecast.Members.Count == 0 && forecast.Explanation.Past?.Iterated != false;
        Overlay shown = stepwise && forecast.Neighbors is [{ Count: > 0 }, ..] ? NearestWindows.Of(series, forecast)
            : !stepwise && forecast.Moments.Count > 0 ? HeaviestEpisodes.Of(series, forecast)
            : throw new ArgumentException("forecast has no neighbors; use one that a kNN predictor such as KnnTspi made.", nameof(forecast));

        ReadOnlySpan<double> values = series.Values;
        (Timeline time, int count, int window) = (series.Time, values.Length, shown.Window);
        var overview = new LinePlot(time.Axis(), options.Width);
        var overlay = new LinePlot(time.HasDates ? time.Axis() : new NumberAxis { WholeNumbers = true, Title = "Steps from the last observation" }, options.Width);
        var legend = new Legend(options.Width);
        double At(int step) => time.HasDates ? time.X(count - 1 + step) : step;
        overview.Line(values, time.X, Theme.Rule, 1.25);
        Highlight(values, count - window, count - 1, Theme.Ink);
        overlay.Shade(At(0), At(shown.Steps), Theme.Backdrop);

        foreach ((Trace trace, OxyColor color) in shown.Traces.Zip(Theme.Palette))
        {
            overlay.Line(trace.Window, j => At(j + 1 - trace.Window.Length), color, 1.5);
            overlay.Line(trace.Continuation, At, color, 1.5, LineStyle.Dash);
            legend.Add(trace.Name, color);
            if (trace.Place is (int first, int last))
            {
                Highlight(values, first, last, color);
            }
        }

        overlay.Line(values[^window..], j => At(j + 1 - window), Theme.Ink, 2.75);
        overlay.Line([values[^1], .. forecast.Values.AsSpan(0, shown.Steps)], At, Theme.Accent, 2.75);
        legend.Add($"{shown.Present}: {(stepwise ? time.Name(count - window, count - 1) : time.Name(count - 1))}", Theme.Ink).Add("Forecast", Theme.Accent);

        double top = Canvas.Top + legend.Height;
        double middle = top + OverviewHeight + CaptionHeight;
        double bottom = middle + LinePlot.Height(options.Width);
        var canvas = new Canvas(options.Width, bottom + Theme.Margin, options.Title ?? Plotted.Heading("Neighbors", series.Name), shown.Subtitle + time.Note);
        legend.Draw(canvas, Canvas.Top);
        overview.Draw(canvas, top, top + OverviewHeight);
        canvas.Label(Theme.Margin, middle - 6, shown.Caption, Theme.Muted);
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
}
