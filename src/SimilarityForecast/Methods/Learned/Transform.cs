using System.Numerics.Tensors;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Learning;

/// <summary>The scale that a series is learned on: logs if it is never negative, and otherwise one that is linear but for wild values.</summary>
/// <param name="IsLog">Which of the two it is.</param>
/// <param name="Center">The value that is taken as 0 on the linear scale.</param>
/// <param name="Unit">What is added before the log, or the distance at which the linear scale bends.</param>
/// <param name="Least">The least scaled value that is restored, since a tail can explode on the way back.</param>
/// <param name="Most">The greatest.</param>
internal sealed record Transform(bool IsLog, double Center, double Unit, double Least = 0, double Most = 0)
{
    /// <summary>A forecast stays within this of the scaled values so far: in logs, under 4.5 times the greatest.</summary>
    private const double Reach = 1.5;

    /// <summary>The linear scale bends at this many median deviations, which is over five standard ones.</summary>
    private const double Bend = 8;

    /// <summary>A median of this many values at even distances is close enough.</summary>
    private const int Sampled = 1024;

    /// <summary>Chooses the scale of some values, and takes them to it in place.</summary>
    public static Transform Fit(double[] values)
    {
        int count = Math.Min(values.Length, Sampled);
        double[] sample = new double[count];
        for (int i = 0; i < count; i++)
        {
            sample[i] = values[(long)i * values.Length / count];
        }

        (double least, double most) = (TensorPrimitives.Min<double>(values), TensorPrimitives.Max<double>(values));
        double median = Median.Of(sample), mean = sample.Average();
        Transform transform;
        if (least >= 0)
        {
            // Where 0 is common, the step from it to the next value must not dwarf all others.
            double zeros = (double)sample.Count(value => value == 0) / count;
            transform = new(true, 0, (0.1 * median) + ((0.01 + (3 * zeros)) * mean) + (1e-9 * most));
        }
        else
        {
            double[] distances = Array.ConvertAll(sample, value => Math.Abs(value - median));
            transform = new(false, median, (Bend * (Median.Of(distances) + (0.01 * distances.Average()))) + (1e-9 * (most - least)));
        }

        transform = transform with { Unit = Math.Max(transform.Unit, double.Epsilon) };
        foreach (ref double value in values.AsSpan())
        {
            value = transform.Apply(value);
        }

        return transform with { Least = transform.IsLog ? 0 : transform.Apply(least) - Reach, Most = transform.Apply(most) + Reach };
    }

    public double Apply(double value) => IsLog ? Math.Log(1 + (value / Unit)) : Math.Asinh((value - Center) / Unit);

    public double Restore(double scaled) => Unbounded(Math.Max(scaled, Least));

    /// <summary>The same without the floor. Votes for 0 scatter around it, and raising those below would raise their mean.</summary>
    public double Unbounded(double scaled) =>
        IsLog ? Unit * (Math.Exp(Math.Min(scaled, Most)) - 1) : Center + (Unit * Math.Sinh(Math.Clamp(scaled, Least, Most)));
}
