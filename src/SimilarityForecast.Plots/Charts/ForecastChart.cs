using OxyPlot;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>The history, the forecast and its bands.</summary>
internal static class ForecastChart
{
    public static Canvas Draw(ReadOnlySpan<double> series, Forecast forecast, ChartOptions options)
    {
        if (series.IsEmpty)
        {
            throw new ArgumentException("series is empty; pass the values that were forecast.", nameof(series));
        }

        (int count, int horizon) = (series.Length, forecast.Values.Length);
        var time = new Timeline(options, count, horizon);
        int first = Math.Max(0, count - (options.History ?? count));
        var plot = new LinePlot(time.Axis(), options.Width);
        Legend legend = new Legend(options.Width).Add("History", Theme.Ink).Add("Forecast", Theme.Accent);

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
        plot.Line([last, .. forecast.Values], Ahead, Theme.Accent, 2.25);
        if (horizon <= 3)
        {
            plot.Dots(forecast.Values, step => Ahead(step + 1), Theme.Accent);
        }

        string drawn = first == 0 ? "" : Invariant($", of which the last {count - first:N0} are drawn");
        string subtitle = $"{Text.Count(horizon, "step")} after {time.Name(count - 1)}, from {Text.Count(count, "value")}{drawn}";
        return plot.Sheet(options.Title ?? "Forecast", subtitle, legend);
    }
}
