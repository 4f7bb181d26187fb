using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>The episodes that carry most of a forecast's weight, over all members and steps, brought to the present's level.</summary>
internal static class HeaviestEpisodes
{
    /// <summary>A method may match a few values alone, but the eye needs a shape.</summary>
    private const int ShortestWindow = 12;

    private const double LongestName = 200;

    public static Overlay Of(Plotted series, Forecast forecast)
    {
        PastMoment[] episodes = EpisodeFinder.Of(forecast), moments = [.. episodes.Take(Theme.Palette.Count)];

        // A season or a horizon, but not so long as to squeeze what followed, or to cover the whole overview.
        (int count, int horizon) = (series.Values.Length, forecast.Values.Length);
        int window = Math.Min(count, Math.Max(ShortestWindow, Math.Min(Math.Clamp(forecast.Period ?? 1, horizon, 4 * horizon), count / 4)));
        int steps = Overlay.StepsFor(forecast, window);
        var traces = new Trace[moments.Length];
        for (int i = 0; i < traces.Length; i++)
        {
            traces[i] = Follow(moments[i], series, window, steps);
        }

        string which = episodes.Length > moments.Length
            ? Invariant($"The heaviest {moments.Length} of {episodes.Length:N0} episodes")
            : Text.Count(moments.Length, "episode");
        string others = string.Concat(forecast.OtherShares.Take(1).Select(share => $"; {share.Name} has {Sentences.Percent(share.Weight)}"));
        return new(
            traces,
            window,
            steps,
            "Now",
            $"{which}, with {Sentences.Percent(moments.Sum(moment => moment.Weight))} of the weight{others}",
            "Each episode in the present's phase and at its level; dashes show what followed it");
    }

    /// <summary>An episode in a legend: its date, its series if that is another, and its weight.</summary>
    public static string Name(PastMoment episode, Plotted series)
    {
        string name;
        if (episode.Series is int other)
        {
            name = (episode.Timestamp is DateTime date ? series.Time.Name(date, episode.Source?.Zone) : Invariant($"index {episode.Index}"))
                + (episode.SeriesName.Length > 0 ? $" of {Text.Fit(episode.SeriesName, LongestName)}" : Invariant($" of series {other}"));
        }
        else
        {
            int last = series.IndexOf(episode.Index, episode.Timestamp);
            Trace.CheckHolds(series.Values, last);
            name = series.Time.Name(last);
        }

        return $"{name} ({Sentences.Percent(episode.Weight)})";
    }

    private static Trace Follow(PastMoment moment, Plotted series, int length, int steps)
    {
        ReadOnlySpan<double> values = series.Values, window, after;
        (int First, int Last)? place = null;
        if (moment.Series is not null)
        {
            window = moment.Window.AsSpan(Math.Max(0, moment.Window.Length - length));
            after = moment.Followed.AsSpan(0, Math.Min(steps, moment.Followed.Length));
        }
        else
        {
            int last = series.IndexOf(moment.Index, moment.Timestamp), first = Math.Max(0, last + 1 - length);
            Trace.CheckHolds(values, last);
            window = values[first..(last + 1)];
            after = values[(last + 1)..Math.Min(last + 1 + steps, values.Length)];
            place = (first, last);
        }

        // What cannot be negative is scaled, so that its zeros stay. Anything else is shifted, and stretched if it is in another series' units.
        (double[] then, double[] now) = (Trace.Known(window), Trace.Known(values[^window.Length..]));
        (double from, double to) = then.Length > 0 && now.Length > 0 ? (then.Average(), now.Average()) : (0, 0);
        double gain = from > 0 && to > 0 && then.Min() >= 0 && now.Min() >= 0 ? to / from : place is null ? Trace.Gain(then, now) : 1;
        double[] scaled = Trace.Scaled(window, gain, from, to);
        return new(Name(moment, series), scaled, [scaled.LastOrDefault(double.NaN), .. Trace.Scaled(after, gain, from, to)], place);
    }
}
