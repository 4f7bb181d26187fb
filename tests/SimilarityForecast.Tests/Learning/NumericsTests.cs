using System.Numerics;
using SimilarityForecast.Numerics;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Learning;

[Trait("Category", "Kernel")]
public class NumericsTests
{
    [Fact]
    public void Cholesky_gives_back_the_vector_that_a_matrix_was_multiplied_by() => Check.ForAll(30, random =>
    {
        int size = random.Next(1, 40);
        double[][] root = [.. Enumerable.Range(0, size).Select(_ => Generated.Noise(size, random.Next()))];
        double Entry(int i, int j) => root[i].Zip(root[j], (a, b) => a * b).Sum() + (i == j ? 1 : 0);
        double[] x = Generated.Noise(size, random.Next());
        double[] product = Generated.Of(size, i => x.Select((value, j) => Entry(i, j) * value).Sum());

        Check.Close(x, new Cholesky(Generated.Of(size * size, at => Entry(at / size, at % size)), size).Solve(product), 1e-9);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(19)]
    public void Cholesky_gives_the_diagonal_of_the_inverse_of_the_matrix_of_second_differences(int size)
    {
        double[] matrix = Generated.Of(size * size, at => Math.Abs((at / size) - (at % size)) switch { 0 => 2, 1 => -1, _ => 0 });
        Check.Close(Generated.Of(size, i => (i + 1.0) * (size - i) / (size + 1)), new Cholesky(matrix, size).InverseDiagonal(), 1e-12);
    }

    [Fact]
    public void The_sorting_network_sorts_each_lane_at_every_count()
    {
        var random = new Random(1);
        for (int count = 1; count <= 70; count++)
        {
            double[][] rows = [.. Enumerable.Range(0, count).Select(_ => Generated.Of(Vector<double>.Count, _ => random.Next(-30, 30)))];
            Vector<double>[] sorted = Array.ConvertAll(rows, row => new Vector<double>(row));

            SortingNetwork.Sort(sorted);

            Assert.All(
                Enumerable.Range(0, Vector<double>.Count),
                lane => Assert.Equal(rows.Select(row => row[lane]).Order(), sorted.Select(row => row[lane])));
        }
    }

    [Fact]
    public void Hubers_weights_fall_as_one_over_the_error_beyond_a_multiple_of_the_median() =>
        Check.Close([1, 1, 1, 0.5, 0.25], LeastSquares.HuberWeights([0, 1, -2, 8, -16], multiple: 2), 1e-12);
}
