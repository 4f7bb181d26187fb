using OxyPlot;
using SimilarityForecast.Hierarchies;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>Above, a hierarchy's total with its bands; below, its largest parts, stacked up to that total.</summary>
internal static class HierarchyChart
{
    /// <summary>Unless told otherwise, it shows this many horizons of history, or this many values if that is more.</summary>
    private const int HorizonsDrawn = 3, FewestDrawn = 36;

    public static Canvas Draw(HierarchyForecast plan, string? grouping, ChartOptions options)
    {
        grouping ??= plan.Groupings.Count > 0 ? plan.Groupings[0] : null;
        IEnumerable<(string Name, Forecast Forecast)> named = grouping is null
            ? plan.Items.Select(item => (plan.History(item).Name, item))
            : plan.Groups(grouping).Select(group => (group.Key, group.Value));
        (string Name, Forecast Forecast)[] parts = [.. named.OrderByDescending(part => Math.Abs(part.Forecast.Values.Sum()))];
        var total = new Plotted(plan.History(plan.Total), plan.Total, options);
        (Timeline time, int count, int horizon) = (total.Time, total.Values.Length, plan.Total.Values.Length);
        int drawn = Math.Min(count, options.History ?? Math.Max(FewestDrawn, HorizonsDrawn * horizon));
        var bands = new Legend(options.Width);
        LinePlot whole = ForecastChart.Plot(total, plan.Total, count - drawn, bands, options.Width);

        var stack = new LinePlot(time.Axis(), options.Width);
        var names = new Legend(options.Width);
        double[] below = new double[drawn + horizon];
        foreach (((string name, Forecast forecast), OxyColor color) in parts.Zip(Theme.Palette))
        {
            Layer(name, forecast.Values.Sum(), [.. below.Zip(Values(forecast), (one, other) => one + other)], color);
        }

        if (parts[Math.Min(parts.Length, Theme.Palette.Count)..] is [_, ..] rest)
        {
            Layer(Invariant($"{rest.Length:N0} more"), rest.Sum(part => part.Forecast.Values.Sum()), Values(plan.Total), Theme.Rule);
        }

        string subtitle =
            $"{Sentences.Number(plan.Total.Values.Sum())} in the {Text.Count(horizon, "step")} after {time.Name(count - 1)}, "
            + $"from {Text.Count(plan.Items.Count, "item")}{time.Note}";
        return new Panels(options.Width)
            .Add(whole, 0.65, null, bands)
            .Add(stack, 0.75, "Stacked; the forecast is lighter, and the legend has its sums", names)
            .Sheet(options.Title ?? $"Forecast by {grouping ?? "item"}", subtitle);

        // A part that starts late is 0 until then.
        double[] Values(Forecast forecast)
        {
            Node node = plan.Find(forecast);
            int known = Math.Min(drawn, node.Complete.Length);
            return [.. new double[drawn - known], .. node.Complete.AsSpan(^known), .. forecast.Values];
        }

        void Layer(string name, double sum, double[] above, OxyColor color)
        {
            stack.Band(below.AsSpan(0, drawn), above.AsSpan(0, drawn), i => time.X(count - drawn + i), Theme.Tint(color, 0.85));
            stack.Band(below.AsSpan(drawn - 1), above.AsSpan(drawn - 1), i => time.X(count - 1 + i), Theme.Tint(color, 0.5));
            names.Add($"{name}: {Sentences.Number(sum)}", Theme.Tint(color, 0.85), thickness: 11);
            below = above;
        }
    }
}
