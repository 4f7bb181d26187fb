using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;

namespace Studies.Data;

/// <summary>The five generated series of Aikes Junior, Lee, Ferrero and Wu (2012).</summary>
internal static class ArtificialSeries
{
    /// <summary>Each with the paper's length, window (as its period) and horizon.</summary>
    public static StudySeries[] All() =>
    [
        new("Seasonal", Period: 100, Horizon: 220, Seasonal(2200)),
        new("Multiplicative", Period: 15, Horizon: 88, Multiplicative(590)),
        new("High frequency", Period: 70, Horizon: 55, HighFrequency(550)),
        new("Lorenz", Period: 25, Horizon: 100, Lorenz(skipped: 200, 551)),
        new("Mackey-Glass", Period: 7, Horizon: 100, MackeyGlass(skipped: 200, 551)),
    ];

    public static double[] Seasonal(int length) => Sample(length, t => (Math.Cos(t / 25) * Math.Sin(t / 100)) + (t / 1000) + 1);

    public static double[] HighFrequency(int length) => Sample(length, t => (t / 100 * Math.Abs(Math.Sin(t / 2))) + Math.Abs(Math.Cos(t / 20)));

    public static double[] Multiplicative(int length)
    {
        double[] values = Sample(length, t => t / 70000 * ((Math.Sin(t / 350) * Math.Cos(9 * t / 7)) + 10));
        for (int t = 80; t < length; t++)
        {
            values[t] = values[t - 14] * values[t - 14] / values[t - 28];
        }

        return values;
    }

    /// <summary>The x of Lorenz's system (10, 28, 8/3) from (1, 1, 1), sampled every 0.05, by Runge-Kutta steps of 0.005.</summary>
    /// <param name="skipped">The number of samples to drop while the path reaches the attractor.</param>
    /// <param name="length">The number to keep.</param>
    public static double[] Lorenz(int skipped, int length)
    {
        const double SamplingStep = 0.05;
        const int StepsPerSample = 10;
        int samples = skipped + length;
        Vector<double>[] path = RungeKutta.FourthOrder(
            CreateVector.Dense(3, 1.0),
            start: 0,
            end: samples * SamplingStep,
            N: (samples * StepsPerSample) + 1,
            (_, p) => CreateVector.Dense([10 * (p[1] - p[0]), (p[0] * (28 - p[2])) - p[1], (p[0] * p[1]) - (8.0 / 3 * p[2])]));
        return [.. Enumerable.Range(skipped, length).Select(sample => path[sample * StepsPerSample][0])];
    }

    /// <summary>Mackey and Glass' equation (0.2, 0.1, delay 17, power 10) from a past of 1.2, sampled every 1, by Heun steps of 0.01.</summary>
    /// <inheritdoc cref="Lorenz" path="/param"/>
    public static double[] MackeyGlass(int skipped, int length)
    {
        const int StepsPerSample = 100;
        const double Step = 1.0 / StepsPerSample;
        const int Delay = 17 * StepsPerSample;
        double[] path = new double[(skipped + length) * StepsPerSample];
        path[0] = 1.2;
        for (int i = 1; i < path.Length; i++)
        {
            double slope = Slope(i - 1, path[i - 1]);
            path[i] = path[i - 1] + (Step * (slope + Slope(i, path[i - 1] + (Step * slope))) / 2);
        }

        return [.. Enumerable.Range(skipped, length).Select(sample => path[sample * StepsPerSample])];

        double Slope(int i, double value)
        {
            double delayed = path[Math.Max(0, i - Delay)];
            return (0.2 * delayed / (1 + Math.Pow(delayed, 10))) - (0.1 * value);
        }
    }

    private static double[] Sample(int length, Func<double, double> formula) => [.. Enumerable.Range(0, length).Select(t => formula(t))];
}
