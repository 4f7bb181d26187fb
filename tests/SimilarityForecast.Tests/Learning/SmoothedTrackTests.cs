using SimilarityForecast.Learning;
using SimilarityForecast.Numerics;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Learning;

public class SmoothedTrackTests
{
    [Fact]
    public void A_moment_is_told_nothing_of_later_values() => Check.ForAll(40, random =>
    {
        int period = random.Next(1, 14), last = random.Next(120);
        double[] values = Generated.Seasonal(160, random.Next(), period);
        var moment = new Moment(last, random.Next(1, 40));

        Assert.Equal(Describe(values[..(last + 1)], period, moment), Describe(values, period, moment));
    });

    [Theory]
    [InlineData(4)]
    [InlineData(7)]
    public void A_line_with_a_season_gives_its_slope_and_its_season(int period)
    {
        double Season(int t) => 3 * Math.Cos(2 * Math.PI * t / period);

        float[] features = Describe(Generated.Of(2000, t => (0.5 * t) + Season(t)), period, new Moment(1999, 10));

        // Ten steps of the slope; the season, not shrunk; and Theta, which adds half the drift to the last level.
        Check.Close([5, Season(2009), 1, 999.5 + Season(2009) + 2.5], [features[0], features[4], features[5], features[7]], 1e-3);
    }

    private static float[] Describe(double[] values, int period, Moment moment)
    {
        var row = new FeatureRow();
        new SmoothedTrack(values, new TrailingMeans(values), period).Describe(moment, level: 0, unit: 1, "season", row);
        return row.Values.ToArray();
    }
}
