using SimilarityForecast.Data;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Learning;

/// <summary>What certain days add to a series: holidays by name and the days beside them, dates of the year, and days of the month.</summary>
/// <remarks>A kind of day gets an effect where its days have differed from the same weekday of the weeks around them, clearly and alike.</remarks>
internal static class CalendarEffects
{
    /// <summary>A kind's own spread is blended with the usual one as if that came from this many more days.</summary>
    private const int PriorDays = 2;

    private const int None = -1;

    /// <summary>Each way to sort days into kinds, the broadest first. A day that it does not sort has <see cref="None"/>.</summary>
    private static readonly Func<DateTime, int>[] ByDate =
    [
        day => day is { Month: 12, Day: >= 24 } or { Month: 1, Day: 1 } ? 0 : None,
        day => day.Day == DateTime.DaysInMonth(day.Year, day.Month) ? 0 : day.Day,
        day => (32 * day.Month) + day.Day,

        // The fourth Thursday of November, and the last Monday of May.
        day => (((day.Month * 5) + ((day.Day - 1) / 7)) * 7) + (int)day.DayOfWeek,
        day => day.Day + 7 > DateTime.DaysInMonth(day.Year, day.Month) ? (day.Month * 7) + (int)day.DayOfWeek : None,
    ];

    /// <summary>The effects on each value of a track and each step ahead, and the holidays' share of their squares; null if there are none.</summary>
    /// <param name="track">The series, whose steps are a day or less.</param>
    /// <param name="values">Its values without the effects of its covariates.</param>
    public static (double[] Effects, double OfHolidays)? Of(Track track, double[] values)
    {
        var anomalies = new DayAnomalies(track, values);
        DateTime[] days = anomalies.Days;
        int[][] named = track.Holidays is { } holidays ? ByHoliday(holidays, days) : [];
        int[][] sortings = [.. named, .. ByDate.Select(kind => Array.ConvertAll(days, kind.Invoke))];
        double[] effects = new double[days.Length];
        double all = 0, ofHolidays = 0;
        for (int i = 0; i < sortings.Length; i++)
        {
            double[] found = Effects(sortings[i], anomalies, i < named.Length);
            for (int day = 0; day < days.Length; day++)
            {
                double effect = sortings[i][day] == None ? 0 : found[sortings[i][day]];
                (effects[day], anomalies.Values[day]) = (effects[day] + effect, anomalies.Values[day] - effect);
                (all, ofHolidays) = (all + (effect * effect), ofHolidays + (i < named.Length ? effect * effect : 0));
            }
        }

        return all > 0 ? (Array.ConvertAll(anomalies.DayOf, day => effects[day]), ofHolidays / all) : null;
    }

    /// <summary>The mean anomaly of each kind, shrunk: to 0 unless it is significant, and hardly at all if it is far beyond.</summary>
    private static double[] Effects(int[] kinds, DayAnomalies anomalies, bool isHoliday)
    {
        var sums = new (int Count, double Independent, double Sum, double Squares, double Variance)[kinds.Max() + 1];
        for (int day = 0; day < kinds.Length; day++)
        {
            if (kinds[day] != None && anomalies.Values[day] is double anomaly and not double.NaN)
            {
                ref var sum = ref sums[kinds[day]];
                double news = day > 0 && kinds[day - 1] == kinds[day] ? anomalies.NewsOfNextDay : 1;
                sum = (sum.Count + 1, sum.Independent + news, sum.Sum + anomaly, sum.Squares + (anomaly * anomaly), sum.Variance + anomalies.Variance(day));
            }
        }

        // A holiday is expected to matter. Any other date must have done so twice, and stand out among all dates.
        double threshold = LeastSquares.Significant(isHoliday ? 1 : Math.Max(1, sums.Count(sum => sum.Count > 0)));
        return Array.ConvertAll(sums, sum =>
        {
            double variance = sum.Variance / sum.Count, mean = sum.Sum / sum.Count, own = ((PriorDays * variance) + sum.Squares - (sum.Sum * mean)) / (PriorDays + sum.Count - 1);
            double evidence = sum.Independent * mean * mean / Math.Max(own, variance);
            return sum.Independent >= (isHoliday ? 1 : 2) && evidence > threshold ? mean * (1 - Math.Pow(threshold / evidence, 2)) : 0;
        });
    }

    /// <summary>The days by the name of their holiday; by whether they lie before one, after one, or between one and a weekend; and by the name of that.</summary>
    private static int[][] ByHoliday(HolidayCalendar holidays, DateTime[] days)
    {
        Dictionary<string, int> names = [];
        int[] own = Array.ConvertAll(days, day => Kind(day, 0));
        int[] beside = [.. days.Select((day, i) => own[i] != None ? None : Kind(day, 1) is int next and not None ? 2 * next : Kind(day, -1) is int last and not None ? (2 * last) + 1 : None)];
        int[] side = [.. beside.Select((kind, i) => kind == None ? None : days[i].DayOfWeek == (kind % 2 == 0 ? DayOfWeek.Monday : DayOfWeek.Friday) ? 2 : kind % 2)];
        return [own, side, beside];

        int Kind(DateTime day, int later) =>
            (later < 0 ? day > DateTime.MinValue : later == 0 || day < DateTime.MaxValue.Date) && holidays.NameOf(day.AddDays(later)) is string name
                ? names.TryAdd(name, names.Count) ? names.Count - 1 : names[name]
                : None;
    }
}
