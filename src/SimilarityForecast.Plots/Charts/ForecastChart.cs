using OxyPlot;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>The history, the forecast and its bands.</summary>
internal static class ForecastChart
{
    /// <summary>Unless told otherwise, a <c>TimeSeries</c> shows this many horizons of history, or this many values if that is more.</summary>
    private const int HorizonsDrawn = 8, FewestDrawn = 200;

    public static Canvas Draw(Plotted plotted, Forecast forecast, ChartOptions options)
    {
        (Timeline time, int count, int horizon) = (plotted.Time, plotted.Values.Length, forecast.Values.Length);
        int first = Math.Max(0, count - (options.History ?? (plotted.Name is null ? count : Math.Max(FewestDrawn, HorizonsDrawn * horizon))));
        var legend = new Legend(options.Width);
        LinePlot plot = Plot(plotted, forecast, first, legend, options.Width);
        string drawn = first == 0 ? "" : Invariant($", of which the last {count - first:N0} are drawn");
        string subtitle =
            $"{Text.Count(horizon, "step")} after {time.Name(count - 1)}, from {Text.Count(count, "value")}{drawn}{time.Note}";
        return plot.Sheet(options.Title ?? Plotted.Heading("Forecast", plotted.Name), subtitle, legend);
    }

    /// <summary>The plot from an index of the series on. Its lines and bands are added to the legend.</summary>
    public static LinePlot Plot(Plotted plotted, Forecast forecast, int first, Legend legend, int width)
    {
        ReadOnlySpan<double> series = plotted.Values;
        (Timeline time, int count) = (plotted.Time, series.Length);
        var plot = new LinePlot(time.Axis(), width);
        legend.Add("History", Theme.Ink).Add("Forecast", Theme.Accent);

        // The forecast and its bands fan out from the last observation.
        double last = series[^1];
        double Ahead(int step) => time.X(count - 1 + step);
        PredictionInterval[] bands = [.. forecast.Intervals.OrderBy(band => band.Level)];
        OxyColor Fill(int band) => Theme.Tint(Theme.Accent, 0.42 * (bands.Length - band) / (bands.Length + 0.6));
        for (int i = 0; i < bands.Length; i++)
        {
            legend.Add(Invariant($"{bands[i].Level * 100:0.###}% interval"), Fill(i), thickness: 11);
            int widestLeft = bands.Length - 1 - i;
            plot.Band([last, .. bands[widestLeft].Lower], [last, .. bands[widestLeft].Upper], Ahead, Fill(widestLeft));
        }

        plot.Line(series[first..], i => time.X(first + i), Theme.Ink, 1.5);
        if (!plotted.Actual.IsEmpty)
        {
            legend.Add("Actual", Theme.Palette[0]);
            plot.Line([last, .. plotted.Actual], Ahead, Theme.Palette[0], 1.5);
        }

        plot.Line([last, .. forecast.Values], Ahead, Theme.Accent, 2.25);
        if (forecast.Values.Length <= 3)
        {
            plot.Dots(forecast.Values, step => Ahead(step + 1), Theme.Accent);
        }

        return plot;
    }
}
