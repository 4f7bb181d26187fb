using System.Numerics.Tensors;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Auto;

/// <summary>A series in which each value is the one a cycle earlier plus a constant: a line, a repeat, or their sum.</summary>
internal sealed class ExactPattern
{
    private const int Cycles = 3;

    private readonly double[] _lastCycle;
    private readonly double _rise;
    private readonly int _length;

    private ExactPattern(double[] lastCycle, double rise, int length) => (_lastCycle, _rise, _length) = (lastCycle, rise, length);

    public int Cycle => _lastCycle.Length;

    public string Name => Cycle == 1 ? "Exact line" : "Exact repeat";

    /// <summary>The shortest pattern that the series follows over at least three cycles, or null.</summary>
    /// <param name="series">The values.</param>
    /// <param name="offset">The index of the first in the whole series.</param>
    public static ExactPattern? Find(ReadOnlySpan<double> series, int offset)
    {
        ReadOnlySpan<double> values = series[Math.Max(0, series.Length - (Cycles * Limits.Window))..];
        double least = TensorPrimitives.Min(values), most = TensorPrimitives.Max(values);

        // Room for the rounding of a computed sine, and of values far from 0.
        double tolerance = (1e-9 * (most - least)) + (2e-15 * Math.Max(-least, most));

        // A value that broke one cycle, such as a lone spike, will likely break the next. Trying it first keeps the search from turning
        // quadratic.
        (int Earlier, int Later) suspects = default;
        for (int cycle = 1; cycle <= values.Length / Cycles; cycle++)
        {
            double rise = values[^1] - values[^(1 + cycle)];
            if (Breaks(values, suspects.Earlier, cycle, rise, tolerance) || Breaks(values, suspects.Later, cycle, rise, tolerance))
            {
                continue;
            }

            int t = values.Length - 1;
            while (t >= cycle && Math.Abs(values[t] - values[t - cycle] - rise) <= tolerance)
            {
                t--;
            }

            if (t < cycle)
            {
                int cycles = (values.Length - 1) / cycle;
                double change = values[^1] - values[^(1 + (cycles * cycle))];
                return new ExactPattern(
                    values[^cycle..].ToArray(), Math.Abs(change) <= tolerance ? 0 : change / cycles, offset + series.Length);
            }

            suspects = (t - cycle, t);
        }

        return null;
    }

    /// <summary>The forecast of the series that has the pattern. Its one neighbor is the cycle before the last.</summary>
    public Forecast Continue(Observations series, int steps, Bounds bounds)
    {
        double At(int step) => _lastCycle[(step - 1) % Cycle] + (_rise * (1 + ((step - 1) / Cycle)));
        var projection = new Projection(
            [.. Enumerable.Range(1, steps).Select(At)],
            step => [new Neighbor(_length - (2 * Cycle), 0, _lastCycle[^1], At(step)) { Length = Cycle, Weight = 1 }]);
        Forecast member = projection.ToForecast(bounds, new Past(series));
        return new Forecast([.. member.Values])
        {
            Distribution = new() { Bounds = bounds },
            Explanation = member.Explanation with { Members = [new(Name, 1, member)], Period = Cycle },
            Notes = [Notes.ExactPattern(Name)],
        };
    }

    /// <summary>Whether a value is out of step with the one a cycle before it or, near the start, after it.</summary>
    private static bool Breaks(ReadOnlySpan<double> values, int index, int cycle, double rise, double tolerance)
    {
        int later = index < cycle ? index + cycle : index;
        return Math.Abs(values[later] - values[later - cycle] - rise) > tolerance;
    }
}
