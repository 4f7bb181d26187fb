using System.Numerics.Tensors;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>How far each whole day of a series lay from the same weekday of the weeks around it, and how far is usual.</summary>
internal sealed class DayAnomalies
{
    /// <summary>A day is compared with this many weeks on each side, whose median outlasts a break of two weeks.</summary>
    private const int WeeksAround = 3;

    /// <summary>
    /// Some seasons are rougher than others, so the usual size is taken for each stretch of this many days, with the two beside it.
    /// </summary>
    private const int Stretch = 21;

    /// <summary>A normal distribution's standard deviation over its median absolute one.</summary>
    private const double SigmaPerMedianError = 1.48;

    private readonly double[] _variances;

    /// <param name="times">The time of each value in days. They are a day apart or less.</param>
    /// <param name="values">The values; NaN where they are not known.</param>
    /// <param name="sparseness">From 0 to 1, how far most values are 0.</param>
    public DayAnomalies(ReadOnlySpan<double> times, double[] values, double sparseness)
    {
        FirstDay = (int)times[0];
        DayOf = new int[values.Length];
        for (int t = 0; t < values.Length; t++)
        {
            DayOf[t] = (int)times[t] - FirstDay;
        }

        Values = AgainstWeeksAround(DailyMeans(values));

        // A skewed series lies above its medians on average, which is no effect of any day.
        double[] known = Array.FindAll(Values, double.IsFinite);
        TensorPrimitives.Subtract(Values, known.Length == 0 ? 0 : ClippedMean(known), Values);
        double persistence = Persistence(Values);
        NewsOfNextDay = (1 - persistence) / (1 + persistence);

        // The mean size keeps the deviation up where many days are 0. Where most are, any sale would stand out from that too.
        double[] all = Sizes(0, Values.Length);
        double usual = Math.Max(SigmaPerMedianError * Median.Of(all), TensorPrimitives.Average<double>(all));
        usual += sparseness * Math.Max(0, Math.Sqrt(TensorPrimitives.SumOfSquares<double>(all) / all.Length) - usual);
        _variances = new double[(Values.Length / Stretch) + 1];
        for (int i = 0; i < _variances.Length; i++)
        {
            double deviation = Math.Max(usual, SigmaPerMedianError * Median.Of(Sizes((i - 1) * Stretch, (i + 2) * Stretch)));
            _variances[i] = deviation * deviation;
        }
    }

    /// <summary>The first value's day, counted from the year 1.</summary>
    public int FirstDay { get; }

    /// <summary>The day of each value, counted from the first.</summary>
    public int[] DayOf { get; }

    /// <summary>The anomaly of each day; NaN if it is not known.</summary>
    public double[] Values { get; }

    /// <summary>What a day counts as evidence, given the day before, from 0 to 1.</summary>
    public double NewsOfNextDay { get; }

    /// <summary>The variance of ordinary anomalies around a day.</summary>
    public double Variance(int day) => _variances[day / Stretch];

    /// <summary>The mean of anomalies, of which none counts for more than five times their mean size.</summary>
    private static double ClippedMean(double[] anomalies)
    {
        double limit = 5 * TensorPrimitives.SumOfMagnitudes<double>(anomalies) / anomalies.Length;
        TensorPrimitives.Clamp<double>(anomalies, -limit, limit, anomalies);
        return TensorPrimitives.Average<double>(anomalies);
    }

    private static double[] AgainstWeeksAround(double[] means)
    {
        double[] anomalies = new double[means.Length];
        Span<double> around = stackalloc double[2 * WeeksAround];
        for (int day = 0; day < means.Length; day++)
        {
            int found = 0;
            for (int other = day - (7 * WeeksAround); other <= day + (7 * WeeksAround); other += 7)
            {
                if (other != day && (uint)other < means.Length && !double.IsNaN(means[other]))
                {
                    around[found++] = means[other];
                }
            }

            anomalies[day] = found >= WeeksAround ? means[day] - Median.Of(around[..found]) : double.NaN;
        }

        return anomalies;
    }

    /// <summary>The autocorrelation from the signs alone (Blomqvist, 1950), which the days that stand out cannot raise.</summary>
    private static double Persistence(double[] anomalies)
    {
        int agreeing = 0, pairs = 1;
        for (int day = 1; day < anomalies.Length; day++)
        {
            double product = anomalies[day] * anomalies[day - 1];
            if (product is > 0 or < 0)
            {
                agreeing += product > 0 ? 1 : -1;
                pairs++;
            }
        }

        return Math.Max(0, Math.Sin(Math.PI / 2 * agreeing / pairs));
    }

    /// <summary>The sizes of the known anomalies of some days, or a single 0.</summary>
    private double[] Sizes(int start, int end)
    {
        double[] sizes = Values[Math.Max(0, start)..Math.Min(Values.Length, end)];
        int count = 0;
        foreach (double anomaly in sizes)
        {
            sizes[count] = Math.Abs(anomaly);
            count += double.IsNaN(anomaly) ? 0 : 1;
        }

        return count == 0 ? [0] : sizes[..count];
    }

    /// <summary>The mean of each day; NaN unless all of it is known.</summary>
    private double[] DailyMeans(double[] values)
    {
        double[] means = new double[DayOf[^1] + 1];
        int[] counts = new int[means.Length];
        for (int t = 0; t < values.Length; t++)
        {
            means[DayOf[t]] += values[t];
            counts[DayOf[t]]++;
        }

        int whole = TensorPrimitives.Max<int>(counts);
        for (int day = 0; day < means.Length; day++)
        {
            bool isCut = (day == 0 || day == means.Length - 1) && counts[day] < whole;
            means[day] = isCut ? double.NaN : means[day] / counts[day];
        }

        return means;
    }
}
