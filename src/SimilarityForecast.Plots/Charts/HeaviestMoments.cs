using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>The past moments that carry most of a forecast's weight, over all members and steps, brought to the present's level.</summary>
internal static class HeaviestMoments
{
    /// <summary>A method may match a few values alone, but the eye needs a shape.</summary>
    private const int ShortestWindow = 12;

    private const double LongestName = 200;

    public static Overlay Of(Plotted series, Forecast forecast)
    {
        PastMoment[] moments = [.. forecast.Moments.Take(Theme.Palette.Count)];

        // A season or a horizon, but not so long as to squeeze what followed, or to cover the whole overview.
        (int count, int horizon) = (series.Values.Length, forecast.Values.Length);
        int window = Math.Min(count, Math.Max(ShortestWindow, Math.Min(Math.Clamp(forecast.Period ?? 1, horizon, 4 * horizon), count / 4)));
        int steps = Overlay.StepsFor(forecast, window);
        var traces = new Trace[moments.Length];
        for (int i = 0; i < traces.Length; i++)
        {
            traces[i] = Follow(moments[i], series, window, steps);
        }

        string which = forecast.Moments.Count > moments.Length
            ? Invariant($"The heaviest {moments.Length} of {forecast.Moments.Count:N0} past moments")
            : Text.Count(moments.Length, "past moment");
        string others = string.Concat(forecast.OtherShares.Take(1).Select(share => $"; {share.Name} has {Percent(share.Weight)}"));
        return new(
            traces,
            window,
            steps,
            "Now",
            $"{which}, with {Percent(moments.Sum(moment => moment.Weight))} of the weight{others}",
            "Each moment at the present's level; dashes show what followed it");
    }

    private static Trace Follow(PastMoment moment, Plotted series, int length, int steps)
    {
        ReadOnlySpan<double> values = series.Values, window, after;
        (int First, int Last)? place = null;
        string name;
        if (moment.Series is int other)
        {
            window = moment.Window.AsSpan(Math.Max(0, moment.Window.Length - length));
            after = moment.Followed.AsSpan(0, Math.Min(steps, moment.Followed.Length));
            name = (moment.Timestamp is DateTime date ? series.Time.Name(date, moment.Source?.Zone) : Invariant($"index {moment.Index}"))
                + (moment.SeriesName.Length > 0 ? $" of {Text.Fit(moment.SeriesName, LongestName)}" : Invariant($" of series {other}"));
        }
        else
        {
            int last = series.IndexOf(moment.Index, moment.Timestamp), first = Math.Max(0, last + 1 - length);
            Trace.CheckHolds(values, last);
            window = values[first..(last + 1)];
            after = values[(last + 1)..Math.Min(last + 1 + steps, values.Length)];
            (name, place) = (series.Time.Name(last), (first, last));
        }

        // What cannot be negative is scaled, so that its zeros stay. Anything else is shifted, and stretched if it is in another series' units.
        (double[] then, double[] now) = (Trace.Known(window), Trace.Known(values[^window.Length..]));
        (double from, double to) = then.Length > 0 && now.Length > 0 ? (then.Average(), now.Average()) : (0, 0);
        double gain = from > 0 && to > 0 && then.Min() >= 0 && now.Min() >= 0 ? to / from : place is null ? Trace.Gain(then, now) : 1;
        double[] scaled = Trace.Scaled(window, gain, from, to);
        return new($"{name} ({Percent(moment.Weight)})", scaled, [scaled.LastOrDefault(double.NaN), .. Trace.Scaled(after, gain, from, to)], place);
    }

    private static string Percent(double share) => share < 0.0995 ? Invariant($"{100 * share:G2}%") : Invariant($"{100 * share:F0}%");
}
