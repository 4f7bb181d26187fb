using SimilarityForecast.Learning;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Learning;

/// <summary>The ridge on real features, with outcomes that are put in their place.</summary>
public class RidgeTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(500)]
    public void It_recovers_a_linear_rule_that_fades_with_the_step_whatever_a_few_wild_outcomes_are(float wild)
    {
        using Examples examples = Made();
        float Rule(int row) => 1 + (2 * examples[row][0]) - (3 * examples[row][3] / MathF.Sqrt(examples.Rows[row].Step));
        SetOutcomes(examples, row => Rule(row) + (row % 50 == 0 ? wild : 0));

        var ridge = new Ridge(examples, default);

        int[] rows = [.. Enumerable.Range(0, examples.Rows.Length)];
        Assert.InRange(rows.Average(row => Math.Abs(ridge.Predict(examples[row], examples.Rows[row].Step) - Rule(row))), 0, 0.15);
        Assert.InRange(rows.Average(row => Math.Abs(ridge.Fits[row] - Rule(row))), 0, 0.2);
    }

    [Fact]
    public void Its_fits_come_from_other_blocks_and_explain_nothing_of_noise()
    {
        using Examples examples = Made();
        double[] noise = Generated.Noise(300, 9);
        SetOutcomes(examples, row => (float)noise[examples.Rows[row].Target]);

        var ridge = new Ridge(examples, default);

        double left = examples.Rows.Zip(ridge.Fits, (row, fit) => Math.Abs(row.Outcome - fit)).Sum();
        Assert.InRange(left / examples.Rows.Sum(row => Math.Abs(row.Outcome)), 0.99, 1.05);
        Assert.Equal(ridge.Fits, examples.Rows.Select((row, i) => ridge.PredictWithout(row.Block, examples[i], row.Step)));
    }

    private static Examples Made()
    {
        TrainingSeries series = Training.Of(Dated.Daily(Dated.Weeks(300)), 5);
        PreparedSeries prepared = series.Prepared;
        var features = new FeatureSet(prepared, FeatureLayout.Of(prepared.Scaled, prepared.Effects.Model, 5));
        return new([Moment.Draw(prepared, features.Layout, 1, 2000, new Random(1))], _ => (features, series.Blocks), default);
    }

    private static void SetOutcomes(Examples examples, Func<int, float> outcome)
    {
        for (int row = 0; row < examples.Rows.Length; row++)
        {
            examples.Rows[row] = examples.Rows[row] with { Outcome = outcome(row) };
        }
    }
}
