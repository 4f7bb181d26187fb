using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>Equally likely futures of a series, which answer questions about several steps at once.</summary>
/// <remarks>It does not change, and is safe to share between threads.</remarks>
public sealed class Scenarios
{
    /// <summary>Ten paths lie above a 99% quantile.</summary>
    internal const int Count = 1000;

    /// <summary>The paths of this many steps take 400 MB.</summary>
    internal const int MostSteps = 50_000;

    private double[][]? _paths;

    internal Scenarios(double[][] steps, IReadOnlyList<DateTime?> origins) => (Steps, Origins) = (steps, [.. origins]);

    /// <summary>The 1,000 paths, each with a value for every step.</summary>
    public IReadOnlyList<double[]> Paths => _paths ??= [.. Enumerable.Range(0, Count).Select(Path)];

    /// <summary>
    /// For each path, the past date whose forecast errors it repeats: the date that stands for today's last value.
    /// It is null for a path that mixes many dates, and without dates.
    /// </summary>
    public IReadOnlyList<DateTime?> Origins { get; }

    /// <summary>For each step, the value of each path.</summary>
    internal double[][] Steps { get; }

    /// <summary>The sum of all steps.</summary>
    public Distribution Total() => Total(..);

    /// <summary>The sum of some steps.</summary>
    /// <param name="steps">At least one, counted from 0: <c>..7</c> is the first seven.</param>
    public Distribution Total(Range steps) => Distribution.OfSample(Sums(Within(steps)));

    /// <summary>The greatest of all steps.</summary>
    public Distribution Peak() => Peak(..);

    /// <summary>The greatest of some steps.</summary>
    /// <param name="steps">At least one, counted from 0: <c>..7</c> is the first seven.</param>
    public Distribution Peak(Range steps)
    {
        double[][] chosen = Within(steps);
        double[] peaks = [.. chosen[0]];
        foreach (double[] step in chosen)
        {
            TensorPrimitives.Max(peaks, step, peaks);
        }

        return Distribution.OfSample(peaks);
    }

    /// <summary>Any number that a path decides, such as the days until stock runs out.</summary>
    /// <param name="measure">Gives a finite number for a path. It gets a copy, which it may change.</param>
    public Distribution Of(Func<double[], double> measure)
    {
        Guard.NotNull(measure, "a function such as path => path.Min()");
        double[] values = [.. Enumerable.Range(0, Count).Select(path => measure(Path(path)))];
        int bad = Array.FindIndex(values, value => !double.IsFinite(value));
        return bad < 0 ? Distribution.OfSample(values) : throw new ArgumentException(
            Invariant($"measure returned {values[bad]} for path {bad}, but it must return a finite number."), nameof(measure));
    }

    /// <summary>The number of paths and steps, and the total.</summary>
    public override string ToString() => Invariant($"{Count} paths of {Steps.Length} steps; total: {Total()}");

    /// <summary>Gives each caller paths of its own, from one table.</summary>
    internal static Func<CancellationToken, Scenarios> Kept(double[][] steps, IReadOnlyList<DateTime?> origins) =>
        _ => new(steps, origins);

    /// <summary>Each path's sum over some steps.</summary>
    internal static double[] Sums(IEnumerable<double[]> steps)
    {
        double[] sums = new double[Count];
        foreach (double[] step in steps)
        {
            TensorPrimitives.Add(sums, step, sums);
        }

        return sums;
    }

    internal double[] Path(int path) => Array.ConvertAll(Steps, step => step[path]);

    private double[][] Within(Range steps)
    {
        (int start, int end) = (steps.Start.GetOffset(Steps.Length), steps.End.GetOffset(Steps.Length));
        return start >= 0 && start < end && end <= Steps.Length
            ? Steps[start..end]
            : throw Guard.OutOfRange(nameof(steps), steps, Invariant($"at least one step within the horizon, 0..{Steps.Length}"));
    }
}
