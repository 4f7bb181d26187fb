using System.Numerics.Tensors;

namespace SimilarityForecast.Auto;

/// <summary>A series in which each value is the one a cycle earlier plus a constant: a line, a repeat, or their sum.</summary>
internal sealed class ExactPattern
{
    private const int Cycles = 3;

    /// <summary>Every cycle up to this length is tried. A longer one must be the period.</summary>
    private const int LongestTried = 1024;

    private readonly double[] _lastCycle;
    private readonly double _rise;
    private readonly int _length;

    private ExactPattern(double[] lastCycle, double rise, int length) => (_lastCycle, _rise, _length) = (lastCycle, rise, length);

    public int Cycle => _lastCycle.Length;

    public string Name => Cycle == 1 ? "Exact line" : "Exact repeat";

    /// <summary>The shortest pattern that the latest values follow over at least three cycles, or null.</summary>
    public static ExactPattern? Find(ReadOnlySpan<double> series, int period)
    {
        ReadOnlySpan<double> values = History.Latest(series, period);
        double least = TensorPrimitives.Min(values), most = TensorPrimitives.Max(values);

        // Room for the rounding of a computed sine, and of values far from 0.
        double tolerance = (1e-9 * (most - least)) + (1e-15 * Math.Max(-least, most));
        int longest = values.Length / Cycles;
        foreach (int cycle in Enumerable.Range(1, Math.Min(longest, LongestTried)).Concat(period > LongestTried && period <= longest ? [period] : []))
        {
            int cycles = (values.Length - 1) / cycle;
            double change = values[^1] - values[^(1 + (cycles * cycle))];
            double rise = Math.Abs(change) <= tolerance ? 0 : change / cycles;
            int t = values.Length - 1;
            while (t >= cycle && Math.Abs(values[t] - values[t - cycle] - rise) <= tolerance)
            {
                t--;
            }

            if (t < cycle)
            {
                return new ExactPattern(values[^cycle..].ToArray(), rise, series.Length);
            }
        }

        return null;
    }

    /// <summary>The forecast, whose one neighbor is the cycle before the last.</summary>
    public Projection Continue(int steps)
    {
        double At(int step) => _lastCycle[(step - 1) % Cycle] + (_rise * (1 + ((step - 1) / Cycle)));
        return new Projection(
            [.. Enumerable.Range(1, steps).Select(At)],
            step => [new Neighbor(_length - (2 * Cycle), 0, _lastCycle[^1], At(step)) { Length = Cycle }]);
    }
}
