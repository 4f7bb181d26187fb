using System.Numerics;
using FsCheck.Xunit;
using SimilarityForecast.Metrics;
using SimilarityForecast.Tests.Baselines;

namespace SimilarityForecast.Tests.Metrics;

public class AccuracyTests
{
    // The errors are -1, 2, -1, -3, -1. The last value before them is 10.
    private static readonly double[] Actual = [11, 13, 14, 12, 12];
    private static readonly double[] Predicted = [12, 11, 15, 15, 13];

    [Fact]
    public void The_usual_errors_equal_those_of_R()
    {
        // forecast::accuracy(predicted, actual)
        Assert.Equal(1.788854382, Accuracy.Rmse(Actual, Predicted), 1e-9);
        Assert.Equal(1.6, Accuracy.Mae(Actual, Predicted), 1e-12);
        Assert.Equal(12.9903429903, Accuracy.Mape(Actual, Predicted), 1e-9);

        // accuracy(snaive(head(gas, 32), 6), gas)
        double[] gas = RSeries.Gas;
        Assert.Equal(2.56224976778, Accuracy.Mase(gas.AsSpan(32), [.. gas[28..32], .. gas[28..30]], gas.AsSpan(..32), 4), 1e-10);
    }

    [Fact]
    public void The_others_equal_values_worked_out_by_arithmetic()
    {
        Assert.Equal(16.0 / 5, Accuracy.Mse(Actual, Predicted), 1e-12);
        Assert.Equal(40 * ((1.0 / 23) + (2.0 / 24) + (1.0 / 29) + (3.0 / 27) + (1.0 / 25)), Accuracy.Smape(Actual, Predicted), 1e-12);

        // The actual steps are 1, 2, 1, -2, 0 and the predicted ones 2, -1, 4, 0, -2.
        Assert.Equal(16.0 / 10, Accuracy.TheilU(Actual, Predicted, 10), 1e-12);
        Assert.Equal(40, Accuracy.Pocid(Actual, Predicted, 10));

        // The squared deviations from the mean, 12.4, sum to 5.2.
        Assert.Equal(16 / 5.2, Accuracy.Coe(Actual, Predicted), 1e-12);
        Assert.Equal(3.2 / 1.3, Accuracy.Nmse(Actual, Predicted), 1e-12);
    }

    [Fact]
    public void The_shape_measures_equal_values_worked_out_by_arithmetic()
    {
        // The errors' differences are 3, -3, -2, 2 and then -6, 1, 4.
        Assert.Equal(Math.Sqrt(3.2), Accuracy.DifferenceError(Actual, Predicted, 0), 1e-12);
        Assert.Equal(Math.Sqrt(3.2 + (26.0 / 4) + (53.0 / 3)), Accuracy.DifferenceError(Actual, Predicted, 2), 1e-12);

        // Signs + + - 0 against - + 0 -, and then - - + against + - -.
        Assert.Equal(3.0 / 4, Accuracy.SlopeMismatch(Actual, Predicted, 1));
        Assert.Equal(2.0 / 3, Accuracy.SlopeMismatch(Actual, Predicted, 2));
        Assert.Equal(Math.Sqrt(3.2) * (1 + (17.0 / 24)), Accuracy.ShapeError(Actual, Predicted, 2), 1e-12);
    }

    [Fact]
    public void Mcpm_is_the_area_of_the_radar_triangle()
    {
        Assert.Equal(Math.Sqrt(3) / 4 * (1 + 20 + 80), Accuracy.Mcpm(2, 0.5, 60), 1e-12);

        // The axes become (1, 1, 1/2) and (1/4, 1/2, 1); a predictor without a U gets no area.
        double[] areas = Accuracy.NormalizedMcpm([8, 2, 1], [2, 1, double.NaN], [80, 60, 90]);
        Assert.Equal(Math.Sqrt(3) / 4 * 2, areas[0], 1e-12);
        Assert.Equal(Math.Sqrt(3) / 4 * 0.875, areas[1], 1e-12);
        Assert.True(double.IsNaN(areas[2]));
        Assert.Equal([0, 0], Accuracy.NormalizedMcpm([0, 0], [0, 0], [100, 100]));
    }

    [Fact]
    public void An_undefined_metric_is_NaN()
    {
        double[] flat = [0.1, 0.1, 0.1], other = [1, 2, 3];
        double[] results =
        [
            Accuracy.Mape([0, 1], [1, 1]), Accuracy.TheilU(flat, other, 0.1), Accuracy.Nmse(flat, other), Accuracy.Nmse([1], [2]),
            Accuracy.Coe(flat, other), Accuracy.Mase(other, flat, flat), Accuracy.Mase(other, flat, other, 3), Accuracy.Mcpm(1, double.NaN, 50),
        ];
        Assert.All(results, result => Assert.True(double.IsNaN(result)));
        Assert.Equal(100, Accuracy.Smape([0, 0], [0, 5]));
    }

    [Fact]
    public void Direction_is_seen_at_any_magnitude() => Assert.Equal(100, Accuracy.Pocid([1e-200, 0], [2e-200, 0], 0));

    [Fact]
    public void The_shape_error_stays_right_at_an_order_in_the_thousands()
    {
        // Every difference of an alternating series alternates, and doubles.
        double[] zigzag = [.. Enumerable.Range(0, 3000).Select(t => t % 2 == 0 ? 1.0 : -1)];
        Assert.Equal(4, Accuracy.ShapeError(zigzag, Array.ConvertAll(zigzag, value => -value), 2999));
        Assert.Equal(1, Accuracy.ShapeError(zigzag, Array.ConvertAll(zigzag, value => 2 * value), 2999));

        // The sum of 4^k up to w is 4^w * 4/3.
        Assert.Equal(Math.Sqrt(4.0 / 3), Math.ScaleB(Accuracy.DifferenceError(zigzag, new double[3000], 900), -900), 1e-12);
        Assert.Equal(double.PositiveInfinity, Accuracy.DifferenceError(zigzag, new double[3000], 2999));
    }

    [Property(Replay = "(1,3)")]
    public void The_shape_measures_equal_exact_integer_arithmetic(int seed)
    {
        var random = new Random(seed);
        int length = random.Next(2, 200), order = random.Next(1, Math.Min(length, 30));
        BigInteger[] a = Draw(), p = Draw();
        double[] actual = [.. a.Select(value => (double)value)], predicted = [.. p.Select(value => (double)value)];
        List<double> meanSquares = [], mismatches = [];
        for (int k = 0; k <= order; k++, a = Difference(a), p = Difference(p))
        {
            meanSquares.Add(a.Zip(p, (x, y) => (double)((x - y) * (x - y))).Average());
            mismatches.Add(a.Zip(p, (x, y) => x.Sign == y.Sign ? 0 : 1).Average());
        }

        Assert.Equal(1, (1 + Accuracy.DifferenceError(actual, predicted, order)) / (1 + Math.Sqrt(meanSquares.Sum())), 1e-12);
        Assert.Equal(mismatches[order], Accuracy.SlopeMismatch(actual, predicted, order), 1e-12);
        Assert.Equal(Math.Sqrt(meanSquares[0]) * (1 + mismatches.Skip(1).Average()), Accuracy.ShapeError(actual, predicted, order), 1e-12);

        BigInteger[] Draw() => [.. Enumerable.Range(0, length).Select(_ => (BigInteger)random.Next(-3, 4))];

        static BigInteger[] Difference(BigInteger[] values) => [.. values.Skip(1).Zip(values, (next, value) => next - value)];
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Assert.Contains("same length", Assert.Throws<ArgumentException>("predicted", () => Accuracy.Mse([1, 2], [1])).Message);
        Assert.Throws<ArgumentException>("actual", () => Accuracy.TheilU([], [], 0));
        Assert.Contains("index 1", Assert.Throws<ArgumentException>("actual", () => Accuracy.Pocid([1, double.NaN], [1, 2], 0)).Message);
        Assert.Throws<ArgumentOutOfRangeException>("lastObserved", () => Accuracy.Pocid([1], [1], double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("order", () => Accuracy.DifferenceError(Actual, Predicted, 5));
        Assert.Throws<ArgumentOutOfRangeException>("order", () => Accuracy.ShapeError(Actual, Predicted, 0));
        Assert.Throws<ArgumentOutOfRangeException>("period", () => Accuracy.Mase(Actual, Predicted, Actual, 0));
        Assert.Throws<ArgumentOutOfRangeException>("pocid", () => Accuracy.Mcpm(1, 1, 101));
        Assert.Throws<ArgumentException>("theilU", () => Accuracy.NormalizedMcpm([1, 2], [1], [1, 2]));
    }
}
