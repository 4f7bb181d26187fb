using OxyPlot;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>The history, and some of the forecast's paths after it.</summary>
internal static class PathsChart
{
    /// <summary>More paths would be a solid band.</summary>
    private const int PathsDrawn = 30;

    private const int FewestDrawn = 24;

    /// <summary>A marked path may lie this many ranks from its place, if that gives it a date.</summary>
    private const int RanksForDate = 15;

    private static readonly (string Name, double Probability)[] Marked = [("High", 0.9), ("Middle", 0.5), ("Low", 0.1)];

    public static Canvas Draw(Plotted plotted, Forecast forecast, ChartOptions options)
    {
        Scenarios futures = forecast.Simulate();
        (Timeline time, int count, int horizon) = (plotted.Time, plotted.Values.Length, forecast.Values.Length);
        int first = Math.Max(0, count - (options.History ?? Math.Max(FewestDrawn, horizon)));
        double last = plotted.Values[^1];
        double[] totals = Scenarios.Sums(futures.Steps);
        int[] ranked = [.. Enumerable.Range(0, totals.Length).OrderBy(path => totals[path])];

        var plot = new LinePlot(time.Axis(), options.Width);
        OxyColor faint = OxyColor.FromAColor(45, Theme.Accent);
        Legend legend = new Legend(options.Width).Add("History", Theme.Ink).Add("Paths", Theme.Tint(Theme.Accent, 0.3));
        for (int i = 0; i < PathsDrawn; i++)
        {
            Line(futures.Path(ranked[Sample.Rank((i + 0.5) / PathsDrawn, ranked.Length)]), faint, 1);
        }

        foreach (((string name, double probability), OxyColor color) in Marked.Zip(Theme.Palette))
        {
            int rank = Sample.Rank(probability, ranked.Length);
            int path = Enumerable.Range(rank - RanksForDate, (2 * RanksForDate) + 1)
                .OrderBy(near => (futures.Origins[ranked[near]] is null, Math.Abs(near - rank)))
                .Select(near => ranked[near])
                .First();
            string date = futures.Origins[path] is DateTime origin ? $", as after {time.Name(origin, forecast.Dates.Zone)}" : "";
            legend.Add($"{name}: {Sentences.Number(totals[path])} in all{date}", color);
            Line(futures.Path(path), color, 2);
        }

        plot.Line(plotted.Values[first..], i => time.X(first + i), Theme.Ink, 1.5);
        (double low, double high) = (totals[ranked[Sample.Rank(0.1, ranked.Length)]], totals[ranked[Sample.Rank(0.9, ranked.Length)]]);
        string subtitle = Invariant($"{PathsDrawn} of {ranked.Length:N0} equally likely paths; ")
            + $"80% of the totals lie from {Sentences.Number(low)} to {Sentences.Number(high)}{time.Note}";
        return plot.Sheet(options.Title ?? Plotted.Heading("Scenarios", plotted.Name), subtitle, legend);

        void Line(double[] path, OxyColor color, double thickness) =>
            plot.Line([last, .. path], step => time.X(count - 1 + step), color, thickness);
    }
}
