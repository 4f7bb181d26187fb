using MathNet.Numerics.LinearAlgebra;
using SimilarityForecast.Learning;
using SimilarityForecast.Numerics;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Learning;

[Trait("Category", "Kernel")]
public class KernelTests
{
    [Fact]
    public void The_forest_gives_the_naive_weights_in_whatever_order_it_is_asked() => Check.ForAll(6, random =>
    {
        int count = random.Next(60, 700), width = random.Next(1, 40), smallest = random.Next(1, 6);
        short[] Row() => [.. Enumerable.Range(0, width).Select(j => (short)(j % 3 == 2 ? 512 * random.Next(2) : random.Next(-15_000, 15_000)))];
        short[][] rows = [.. Enumerable.Range(0, count).Select(_ => Row())];
        float[] outcomes = Array.ConvertAll(rows, row => (row[0] / 5000f) + random.NextSingle());
        int[] blocks = [.. Enumerable.Range(0, count).Select(row => row / 2)];
        var table = new SplitTable(outcomes, width, smallest);
        Array.ForEach([.. Enumerable.Range(0, count)], row => table.Set(row, rows[row]));
        var forest = new Forest(table, blocks);

        foreach (short[] query in (short[][])[Row(), rows[0], Row()])
        {
            List<(int Example, double Weight)> listed = [];
            forest.Weigh(query, listed);
            double[] weights = new double[count];
            listed.ForEach(entry => weights[entry.Example] += entry.Weight);
            Check.Close(new NaiveForest(rows, outcomes, blocks, smallest).Weights(query), weights, 1e-12);
        }
    });

    [Fact]
    public void The_ridge_solves_the_weighted_normal_equations() => Check.ForAll(20, random =>
    {
        int count = random.Next(1, 200), width = random.Next(1, 45);
        float[][] rows = [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, width + 1).Select(_ => random.NextSingle() - 0.5f).ToArray())];
        double[] weights = Generated.Of(count, _ => random.NextDouble());
        var gram = new Gram(width + 1);
        Array.ForEach([.. Enumerable.Range(0, count)], row => gram.Add(rows[row], weights[row]));

        Matrix<double> x = Matrix<double>.Build.Dense(count, width, (i, j) => rows[i][j]), weighted = x.Transpose() * Matrix<double>.Build.DiagonalOfDiagonalArray(weights);
        Vector<double> expected = ((weighted * x) + (0.3 * Matrix<double>.Build.DenseIdentity(width))).Solve(weighted * Vector<double>.Build.Dense(count, i => rows[i][width]));
        Check.Close([.. expected], LeastSquares.Ridge(gram.ToMatrix(), Generated.Of(width, _ => 0.3)), 1e-5);
    });

    [Fact]
    public void The_sparse_regression_keeps_the_true_columns_and_shares_an_effect_between_two_equal_ones()
    {
        double[][] x = [.. Enumerable.Range(1, 6).Select(seed => Generated.Noise(500, seed))];
        var gram = new Gram(7);
        for (int t = 0; t < 500; t++)
        {
            gram.Add(Array.ConvertAll([x[0][t], x[1][t], x[2][t], x[0][t], 0, x[3][t], (3 * x[0][t]) - (2 * x[2][t]) + (0.1 * x[5][t])], value => (float)value), 1);
        }

        double[] coefficients = SparseRegression.Solve(gram.ToMatrix(), 500, Generated.Of(6, _ => LeastSquares.Significant(6)));
        Check.Close([1.5, 0, -2, 1.5, 0, 0], coefficients, 0.02);
        Assert.Equal(3, coefficients.Count(coefficient => coefficient != 0));
    }
}
