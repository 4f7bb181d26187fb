using OxyPlot;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>Thins a long line to what its pixels can show.</summary>
internal static class Decimation
{
    /// <summary>
    /// Keeps the two ends, and the lowest and highest value of each of <paramref name="columns"/> equal runs, so that no spike is lost.
    /// A run with no finite value becomes a gap.
    /// </summary>
    public static List<DataPoint> Points(ReadOnlySpan<double> values, Func<int, double> x, int columns)
    {
        List<DataPoint> points = [];
        int run = values.Length <= 2 * columns ? 1 : (values.Length + columns - 1) / columns;
        for (int start = 0, end; start < values.Length; start = end)
        {
            end = start == 0 ? 1 : Math.Max(start + 1, Math.Min(start + run, values.Length - 1));
            (int low, int high) = (-1, -1);
            for (int i = start; i < end; i++)
            {
                if (double.IsFinite(values[i]))
                {
                    low = low < 0 || values[i] < values[low] ? i : low;
                    high = high < 0 || values[i] > values[high] ? i : high;
                }
            }

            (int first, int second) = (Math.Min(low, high), Math.Max(low, high));
            points.Add(first < 0 ? DataPoint.Undefined : new DataPoint(x(first), values[first]));
            if (second > first)
            {
                points.Add(new DataPoint(x(second), values[second]));
            }
        }

        return points;
    }
}
