using SimilarityForecast.Internal;

namespace SimilarityForecast.Learning;

/// <summary>How far each whole day of a track lay from the same weekday of the weeks around it, and how far is usual.</summary>
internal sealed class DayAnomalies
{
    /// <summary>A day is compared with this many weeks on each side, whose median outlasts a break of two weeks.</summary>
    private const int WeeksAround = 3;

    /// <summary>Some seasons are rougher than others, so the usual size is taken for each stretch of this many days, with the two beside it.</summary>
    private const int Stretch = 21;

    private readonly double[] _variances;

    /// <param name="track">The series, whose steps are a day or less.</param>
    /// <param name="values">The values to read in place of its own.</param>
    public DayAnomalies(Track track, double[] values)
    {
        DateTime[] clocks = track.Clocks!;
        DayOf = Array.ConvertAll(clocks, clock => (int)((clock.Ticks / TimeSpan.TicksPerDay) - (clocks[0].Ticks / TimeSpan.TicksPerDay)));
        Days = [.. Enumerable.Range(0, DayOf[^1] + 1).Select(day => clocks[0].Date.AddDays(day))];
        double[] means = Means(track, values);
        Values = new double[Days.Length];
        Span<double> around = stackalloc double[2 * WeeksAround];
        int agreeing = 0, pairs = 1;
        for (int day = 0; day < Days.Length; day++)
        {
            int found = 0;
            for (int other = day - (7 * WeeksAround); other <= day + (7 * WeeksAround); other += 7)
            {
                if (other != day && (uint)other < Days.Length && double.IsFinite(means[other]))
                {
                    around[found++] = means[other];
                }
            }

            Values[day] = found >= WeeksAround ? means[day] - Median.Of(around[..found]) : double.NaN;
            if (day > 0 && Values[day] * Values[day - 1] is double product and (> 0 or < 0))
            {
                (agreeing, pairs) = (agreeing + Math.Sign(product), pairs + 1);
            }
        }

        // The correlation from the signs alone (Blomqvist, 1950), which the days that stand out cannot raise.
        double persistence = Math.Max(0, Math.Sin(Math.PI / 2 * agreeing / pairs));
        NewsOfNextDay = (1 - persistence) / (1 + persistence);

        // For normal noise the deviation is 1.48 times the median size. The mean size keeps it up where most days are 0.
        double[] all = Sizes(0, Days.Length);
        double usual = Math.Max(1.48 * Median.Of(all), all.Average());
        _variances = [.. Enumerable.Range(0, (Days.Length / Stretch) + 1).Select(i => Math.Pow(Math.Max(usual, 1.48 * Median.Of(Sizes((i - 1) * Stretch, (i + 2) * Stretch))), 2))];
    }

    /// <summary>Every date from the first value's to the last step's ahead.</summary>
    public DateTime[] Days { get; }

    /// <summary>The index of the day of each value and each step ahead.</summary>
    public int[] DayOf { get; }

    /// <summary>The anomaly of each day; NaN if it is not known.</summary>
    public double[] Values { get; }

    /// <summary>What a day counts as evidence, given the day before, from 0 to 1.</summary>
    public double NewsOfNextDay { get; }

    /// <summary>The variance of ordinary anomalies around a day.</summary>
    public double Variance(int day) => _variances[day / Stretch];

    private double[] Sizes(int start, int end) => [.. Values[Math.Max(0, start)..Math.Min(Days.Length, end)].Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty()];

    /// <summary>The mean of each day; NaN unless all of it is known.</summary>
    private double[] Means(Track track, double[] values)
    {
        double[] means = new double[Days.Length];
        int[] counts = new int[Days.Length];
        for (int t = 0; t < DayOf.Length; t++)
        {
            means[DayOf[t]] += t >= track.Length || track.IsGap(t) ? double.NaN : values[t];
            counts[DayOf[t]]++;
        }

        int whole = counts.Max();
        for (int day = 0; day < means.Length; day++)
        {
            means[day] = (day == 0 || day == means.Length - 1) && counts[day] < whole ? double.NaN : means[day] / counts[day];
        }

        return means;
    }
}
