using System.Numerics.Tensors;

namespace SimilarityForecast.Plots.Charts;

/// <summary>A neighbor's window and what followed it, on the query's scale.</summary>
/// <param name="Window">Ends at <see cref="Neighbor.Last"/>; empty where the values that were compared are not known.</param>
/// <param name="Continuation">Starts at <see cref="Neighbor.Next"/>.</param>
internal sealed record NeighborPath(double[] Window, double[] Continuation)
{
    /// <summary>Traces a neighbor of the first step.</summary>
    /// <param name="neighbor">The neighbor.</param>
    /// <param name="series">The series that was forecast.</param>
    /// <param name="forecast">Its forecast.</param>
    /// <param name="steps">The most steps to follow it for.</param>
    public static NeighborPath Of(Neighbor neighbor, ReadOnlySpan<double> series, Forecast forecast, int steps)
    {
        // AutoKnn matches windows with their level and season removed. As they were observed, they would not look like the query.
        double[] reported = [.. Reported(neighbor, forecast).Take(steps)];
        bool adjusted = forecast.Window is null
            && (reported.Length > 1 || forecast.Members.Any(member => member.Forecast.Neighbors == forecast.Neighbors && member.Forecast.Window is null));
        if (adjusted || neighbor.Series is not null)
        {
            return new([], reported);
        }

        int end = neighbor.Start + neighbor.Length;
        ReadOnlySpan<double> window = series[Math.Max(0, neighbor.Start)..end];
        ReadOnlySpan<double> after = series[end..Math.Min(end + steps, series.Length)];

        // A raw neighbor comes back as it was observed. Any other is stretched to the query's spread, as normalizing both does.
        bool raw = neighbor.Last == window[^1] && neighbor.Next == after[0];
        double gain = raw ? 1 : Gain(window, series[^Math.Min(window.Length, series.Length)..]);

        // Where the predictor stretched the next value by less, as Rescaling.Capped does, so are the values after it.
        double used = (neighbor.Next - neighbor.Last) / (after[0] - window[^1]);
        return new(Scaled(window, gain, window[^1], neighbor.Last), Scaled(after, used > 0 && used < gain ? used : gain, after[0], neighbor.Next));
    }

    /// <summary>A method that searches once for the whole horizon lists the same neighbor at each step, with what it forecasts there.</summary>
    private static IEnumerable<double> Reported(Neighbor neighbor, Forecast forecast) =>
        forecast.Neighbors
            .Select(step => step.FirstOrDefault(other => (other with { Next = neighbor.Next }) == neighbor))
            .TakeWhile(same => same.Length > 0)
            .Select(same => same.Next);

    private static double Gain(ReadOnlySpan<double> window, ReadOnlySpan<double> query)
    {
        double spread = TensorPrimitives.StdDev(window);
        double gain = TensorPrimitives.StdDev(query) / spread;
        bool flat = spread <= 1e-14 * Math.Abs(window[0]);
        return flat || !double.IsFinite(gain) ? 1 : gain;
    }

    private static double[] Scaled(ReadOnlySpan<double> values, double gain, double from, double to) =>
        Array.ConvertAll(values.ToArray(), value => to + (gain * (value - from)));
}
