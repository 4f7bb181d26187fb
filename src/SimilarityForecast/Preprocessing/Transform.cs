using System.Numerics.Tensors;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>
/// The scale that a series is learned on: <c>log(1 + y / Unit)</c> if it is never negative, and otherwise
/// <c>asinh((y - Center) / Unit)</c>,
/// which is linear but for wild values. Both are odd functions, so every value has its place.
/// </summary>
/// <param name="IsLog">Which of the two it is.</param>
/// <param name="Center">The value that becomes 0.</param>
/// <param name="Unit">The distance from it at which the scale bends.</param>
internal sealed record Transform(bool IsLog, double Center, double Unit)
{
    /// <summary>A median of this many values at even distances is close enough.</summary>
    private const int Sampled = 1024;

    /// <summary>The least and the greatest scaled value that is restored, since a tail can explode on the way back.</summary>
    private double Least { get; init; } = double.MaxValue;

    /// <inheritdoc cref="Least"/>
    private double Most { get; init; } = double.MinValue;

    public static Transform Fit(ReadOnlySpan<double> values)
    {
        double[] sample = new double[Math.Min(values.Length, Sampled)];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = values[(int)((long)i * values.Length / sample.Length)];
        }

        double least = TensorPrimitives.Min(values), most = TensorPrimitives.Max(values), median = Median.Of(sample);
        double leastUnit = Math.Max(1e-9 * Math.Max(most, most - least), double.Epsilon);
        if (least >= 0)
        {
            // Where 0 is common, the step from it to the next value must not dwarf all others.
            double zeros = (double)sample.AsSpan().Count(0.0) / sample.Length;
            double unit = (Tuning.LogOffset * median) + ((0.01 + (3 * zeros)) * RobustMean(sample));
            return new Transform(true, 0, unit + leastUnit).Covering(values);
        }

        double[] distances = Array.ConvertAll(sample, value => Math.Abs(value - median));
        double deviation = Median.Of(distances) + (0.01 * RobustMean(distances));
        return new Transform(false, median, (Tuning.LinearDeviations * deviation) + leastUnit).Covering(values);
    }

    /// <summary>The same scale, with room to restore these values and some beyond them.</summary>
    public Transform Covering(ReadOnlySpan<double> values) => this with
    {
        Least = Math.Min(Least, Apply(TensorPrimitives.Min(values)) - Tuning.ForecastReach),
        Most = Math.Max(Most, Apply(TensorPrimitives.Max(values)) + Tuning.ForecastReach),
    };

    public double Apply(double value) => IsLog
        ? Math.CopySign(Math.Log(1 + Math.Min(Math.Abs(value) / Unit, 1e150)), value)
        : Math.Asinh(Math.Clamp((value - Center) / Unit, -1e150, 1e150));

    public double[] Apply(ReadOnlySpan<double> values)
    {
        double[] scaled = new double[values.Length];
        if (IsLog && TensorPrimitives.Min(values) >= 0 && TensorPrimitives.Max(values) < 1e150 * Unit)
        {
            TensorPrimitives.Divide(values, Unit, scaled);
            TensorPrimitives.Add<double>(scaled, 1, scaled);
            TensorPrimitives.Log<double>(scaled, scaled);
            return scaled;
        }

        for (int t = 0; t < scaled.Length; t++)
        {
            scaled[t] = Apply(values[t]);
        }

        return scaled;
    }

    public double Restore(double scaled)
    {
        scaled = Math.Clamp(scaled, Least, Most);
        return IsLog ? Math.CopySign(Unit * (Math.Exp(Math.Abs(scaled)) - 1), scaled) : Center + (Unit * Math.Sinh(scaled));
    }

    /// <summary>A value with an effect added on this scale. Without one it keeps every digit.</summary>
    public double Shift(double value, double effect) => effect == 0 ? value : Restore(Apply(value) + effect);

    /// <summary>
    /// The mean of values that are not negative, none counting for more than thirty times the median of the positive ones.
    /// </summary>
    private static double RobustMean(double[] values)
    {
        double[] positive = Array.FindAll(values, value => value > 0);
        if (positive.Length == 0)
        {
            return 0;
        }

        TensorPrimitives.Min(positive, 30 * Median.Of(positive), positive);
        return TensorPrimitives.Sum<double>(positive) / values.Length;
    }
}
