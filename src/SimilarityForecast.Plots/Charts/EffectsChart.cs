using OxyPlot;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>Above, the forecast and its baseline; below, the effects that make the difference.</summary>
internal static class EffectsChart
{
    public static Canvas Draw(Plotted plotted, Forecast forecast, ChartOptions options)
    {
        ForecastExplanation why = forecast.Explain();
        (Timeline time, int count, int horizon) = (plotted.Time, plotted.Values.Length, forecast.Values.Length);
        var sums = new LinePlot(time.Axis(), options.Width);
        var sumNames = new Legend(options.Width);
        Line(sums, sumNames, "Forecast", forecast.Values, Theme.Accent);
        Line(sums, sumNames, "Baseline", why.Baseline, Theme.Muted, LineStyle.Dash);
        Panels panels = new Panels(options.Width).Add(sums, why.Effects.Count > 0 ? 0.55 : 1, null, sumNames);
        if (why.Effects.Count > 0)
        {
            var parts = new LinePlot(time.Axis(), options.Width);
            var partNames = new Legend(options.Width);
            parts.Line([0, 0], end => time.X(count + (end * (horizon - 1))), Theme.Rule, 1.25);
            foreach ((Effect effect, OxyColor color) in why.Effects.Zip(Theme.Palette))
            {
                Line(parts, partNames, effect.Name, effect.Values, color);
            }

            if (why.Effects.Skip(Theme.Palette.Count).ToArray() is [_, ..] rest)
            {
                double[] others = [.. forecast.Values.Select((_, step) => rest.Sum(effect => effect.Values[step]))];
                Line(parts, partNames, Invariant($"{rest.Length} more"), others, Theme.Muted);
            }

            panels.Add(parts, 0.7, null, partNames);
        }

        string subtitle = why.Effects.Count > 0
            ? "The baseline, and what each input adds against its usual value"
            : "No input or season has an effect";
        return panels.Sheet(options.Title ?? Plotted.Heading("Effects in the forecast", plotted.Name), subtitle + time.Note);

        void Line(LinePlot plot, Legend legend, string name, double[] values, OxyColor color, LineStyle style = LineStyle.Solid)
        {
            plot.Line(values, step => time.X(count + step), color, 2, style);
            legend.Add(name, color);
        }
    }
}
