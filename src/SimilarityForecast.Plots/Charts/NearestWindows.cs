using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>The first step's neighbors, of a predictor that searches anew at each step, on the scale that it gave them.</summary>
internal static class NearestWindows
{
    public static Overlay Of(Plotted series, Forecast forecast)
    {
        IReadOnlyList<Neighbor> all = forecast.Neighbors[0];
        foreach (Neighbor neighbor in all)
        {
            if (neighbor.Length < 1 || (long)neighbor.Start + neighbor.Length < 1)
            {
                throw new ArgumentException(
                    Invariant($"forecast has a neighbor with Start {neighbor.Start} and Length {neighbor.Length}; its predictor must set both."),
                    nameof(forecast));
            }

            Trace.CheckHolds(series.Values, neighbor.Series is null ? (long)series.IndexOf(neighbor.Start, neighbor.Timestamp) + neighbor.Length : 0);
        }

        var traces = new Trace[Math.Min(all.Count, Theme.Palette.Count)];
        int window = Math.Min(series.Values.Length, all.Take(traces.Length).Max(neighbor => neighbor.Length)), steps = Overlay.StepsFor(forecast, window);
        for (int i = 0; i < traces.Length; i++)
        {
            traces[i] = Follow(all[i], series, steps);
        }

        string which = all.Count > traces.Length ? Invariant($"The nearest {traces.Length} of the {all.Count:N0} neighbors") : $"The {Text.Count(all.Count, "neighbor")}";
        return new(traces, window, steps, "Query", $"{which} behind the forecast's first step", "On the query's scale; dashes show what followed each neighbor");
    }

    private static Trace Follow(Neighbor neighbor, Plotted series, int steps)
    {
        string distance = $" (distance {Text.Number(neighbor.Distance)})";
        if (neighbor.Series is int other)
        {
            return new(Invariant($"Pool series {other}, index {neighbor.Start} to {neighbor.Start + neighbor.Length - 1}{distance}"), [], [neighbor.Last, neighbor.Next], null);
        }

        ReadOnlySpan<double> values = series.Values;
        int start = series.IndexOf(neighbor.Start, neighbor.Timestamp), first = Math.Max(0, start), end = start + neighbor.Length;
        ReadOnlySpan<double> window = values[first..end], after = values[end..Math.Min(end + steps, values.Length)];

        // Where either was a gap, the value before it stands in.
        double last = Trace.Known(window).LastOrDefault(neighbor.Last), next = double.IsFinite(after[0]) ? after[0] : last;

        // A raw neighbor comes back as it was observed. Any other is stretched to the query's spread, as normalizing both does.
        bool raw = neighbor.Last == last && neighbor.Next == next;
        double gain = raw ? 1 : Trace.Gain(window, values[^Math.Min(window.Length, values.Length)..]);

        // Where the predictor stretched the next value by less, as Rescaling.Capped does, so are the values after it.
        double used = (neighbor.Next - neighbor.Last) / (next - last);
        return new(
            series.Time.Name(first, end - 1) + distance,
            Trace.Scaled(window, gain, last, neighbor.Last),
            [neighbor.Last, .. Trace.Scaled(after, used > 0 && used < gain ? used : gain, next, neighbor.Next)],
            (first, end - 1));
    }
}
