using System.Numerics.Tensors;

namespace SimilarityForecast.Baselines;

/// <summary>The classical decomposition into a trend and a fixed season, as R's <c>decompose</c> does it.</summary>
internal static class Decomposition
{
    public static double Remove(this SeasonalForm form, double value, double part) =>
        form == SeasonalForm.Additive ? value - part : value / part;

    public static double Apply(this SeasonalForm form, double value, double part) =>
        form == SeasonalForm.Additive ? value + part : value * part;

    /// <summary>The centered moving average over one period. It starts at index <c>period / 2</c> of the series.</summary>
    public static double[] Trend(ReadOnlySpan<double> series, int period)
    {
        int reach = period / 2;
        double[] trend = new double[series.Length - (2 * reach)];
        for (int i = 0; i < trend.Length; i++)
        {
            // Measured from the center, so that equal values give exactly that value.
            ReadOnlySpan<double> window = series.Slice(i, (2 * reach) + 1);
            double center = window[reach];
            double sum = period % 2 == 0 ? ((center - window[0]) + (center - window[^1])) / 2 : 0;
            foreach (double value in window)
            {
                sum += value - center;
            }

            trend[i] = center + (sum / period);
        }

        return trend;
    }

    /// <summary>The seasonal index of each phase, from the series' first. The series holds at least two cycles.</summary>
    public static double[] Season(ReadOnlySpan<double> series, double[] trend, int period, SeasonalForm form)
    {
        int reach = period / 2;
        double[] indices = new double[period];
        for (int first = 0; first < period; first++)
        {
            double sum = 0;
            int count = 0;
            for (int i = first; i < trend.Length; i += period, count++)
            {
                sum += form.Remove(series[i + reach], trend[i]);
            }

            indices[(first + reach) % period] = sum / count;
        }

        double mean = indices.Average();
        return [.. indices.Select(index => form.Remove(index, mean))];
    }

    /// <summary>The least-squares line through the values at times 1, 2, ...; level if there is only one.</summary>
    public static (double Intercept, double Slope) Line(ReadOnlySpan<double> values)
    {
        double n = values.Length, middle = (n + 1) / 2, sum = 0, moment = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i] - values[0];
            moment += (i + 1 - middle) * (values[i] - values[0]);
        }

        double slope = n > 1 ? moment / (n * ((n * n) - 1) / 12) : 0;
        return (values[0] + (sum / n) - (slope * middle), slope);
    }

    /// <summary>Whether the autocorrelation at the period differs from 0 at the 10% level, by Bartlett's formula.</summary>
    public static bool IsSeasonal(ReadOnlySpan<double> series, int period)
    {
        const double NormalQuantile = 1.6448536269514722;
        double[] centered = new double[series.Length];
        TensorPrimitives.Subtract(series, series[0], centered);
        TensorPrimitives.Subtract(centered, centered.Average(), centered);
        double total = TensorPrimitives.SumOfSquares<double>(centered);
        if (total == 0)
        {
            return false;
        }

        double shorterLags = Enumerable.Range(1, period - 1).Select(Autocorrelation).Sum(r => r * r);
        return Math.Abs(Autocorrelation(period)) > NormalQuantile * Math.Sqrt((1 + (2 * shorterLags)) / series.Length);

        double Autocorrelation(int lag) => TensorPrimitives.Dot<double>(centered.AsSpan(lag), centered.AsSpan(..^lag)) / total;
    }
}
