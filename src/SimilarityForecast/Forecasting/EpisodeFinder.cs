using SimilarityForecast.Data;

namespace SimilarityForecast;

/// <summary>Joins past moments that are close in time. Five moments of one night, an hour apart, are one piece of evidence.</summary>
internal static class EpisodeFinder
{
    /// <summary>
    /// An episode reaches a horizon to either side, so that what followed overlaps, but no further than this part of the series.
    /// </summary>
    private const int PartsOfSeries = 50;

    /// <summary>The episodes, heaviest first, each as the moment that stands for it.</summary>
    public static PastMoment[] Of(Forecast forecast)
    {
        // Without its series, as after JSON, nothing tells how far apart the moments are.
        if (forecast.Explanation is { Basis: null, Past.Series.Length: 0 })
        {
            return [.. forecast.Moments];
        }

        forecast = forecast.Explanation.Basis?.Value ?? forecast;
        Observations? now = forecast.Explanation.Past?.Series;
        return
        [
            .. forecast.Moments
                .GroupBy(moment => (moment.Series, moment.SeriesName))
                .SelectMany(moments => Join([.. moments], now, forecast.Period ?? 1, forecast.Values.Length))
                .OrderByDescending(episode => episode.Weight)
                .ThenByDescending(episode => episode.Index),
        ];
    }

    /// <summary>Each moment moves to today's phase, and then the heaviest place that is left takes in those around it.</summary>
    private static IEnumerable<PastMoment> Join(PastMoment[] moments, Observations? now, int period, int horizon)
    {
        int reach = Math.Clamp((moments[0].Source?.Length ?? 0) / PartsOfSeries, 1, horizon);
        (int End, PastMoment Heaviest, double Weight)[] places =
        [
            .. moments.GroupBy(moment => InPhase(moment, now, period), (end, same) => (end, same.First(), same.Sum(one => one.Weight)))
                .OrderBy(place => place.end),
        ];
        bool[] taken = new bool[places.Length];
        foreach (int center in Enumerable.Range(0, places.Length).OrderByDescending(i => places[i].Weight).Where(i => !taken[i]))
        {
            (int first, double weight) = (center, 0);
            while (first > 0 && places[center].End - places[first - 1].End <= reach)
            {
                first--;
            }

            for (int i = first; i < places.Length && places[i].End - places[center].End <= reach; i++)
            {
                weight += taken[i] ? 0 : places[i].Weight;
                taken[i] = true;
            }

            yield return places[center].Heaviest.MovedTo(places[center].End, weight);
        }
    }

    /// <summary>The nearest index that is in today's phase and was followed by a value; the moment's own if there is none.</summary>
    private static int InPhase(PastMoment moment, Observations? now, int period)
    {
        if (period == 1 || moment.Source is not { } then || now is null || moment.End >= then.Length)
        {
            return moment.End;
        }

        long distance = moment.Series is null ? now.Length - 1 - moment.End
            : then.ClockStore is null || !now.HasRegularDates ? 0
            : now.Spacing!.Steps(then.ClockStore[moment.End], now.ClockStore![now.Length - 1]);
        int ahead = (int)(((distance % period) + period) % period), later = moment.End + ahead, earlier = later - period;
        bool canBeLater = later < then.Length - 1;
        return ahead == 0 ? moment.End
            : canBeLater && (2 * ahead <= period || earlier < 0) ? later
            : earlier >= 0 ? earlier
            : moment.End;
    }
}
