using SimilarityForecast.Internal;
using SimilarityForecast.Tests.Support;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Tests.Validation;

public class WeightTests
{
    [Fact]
    public void Equal_records_and_empty_ones_leave_the_priors()
    {
        Check.Close([0.25, 0.75], Weights.Of([Record(8, _ => 2), Record(8, _ => -2)], [1, 3], PointForecast.Median), 1e-12);
        Check.Close([0.25, 0.75], Weights.Of([Record(8, _ => 0), Record(8, _ => 0)], [1, 3], PointForecast.Median), 1e-12);
        Check.Close([0.25, 0.75], Weights.Of([TrackRecord.Empty, TrackRecord.Empty], [1, 3], PointForecast.Median), 1e-12);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(1000)]
    public void A_weight_falls_with_a_power_of_the_error_that_grows_with_the_record(int origins)
    {
        double power = Math.Min(Tuning.LargestPower, Tuning.PowerPerRoot * Math.Sqrt(2 * origins));
        double[] weights = Weights.Of([Record(origins, _ => 4), Record(origins, _ => 5)], [1, 2], PointForecast.Median);
        Assert.Equal(2 * Math.Pow(0.8, power), weights[1] / weights[0], 1e-4);
    }

    [Fact]
    public void One_origin_where_all_failed_does_not_decide()
    {
        TrackRecord[] records = [Record(12, i => i == 9 ? 1000 : 1), Record(12, i => i == 9 ? 700 : 2)];
        Assert.InRange(Weights.Of(records, [1, 1], PointForecast.Median)[0], 0.65, 1);
    }

    [Fact]
    public void Recent_origins_count_most() =>
        Assert.InRange(
            Weights.Of([Record(12, i => i < 6 ? 2 : 1), Record(12, i => i < 6 ? 1 : 2)], [1, 1], PointForecast.Median)[0], 0.55, 1);

    [Fact]
    public void A_median_is_judged_by_absolute_errors_and_a_mean_by_squared_ones()
    {
        // Errors of 0 and 5 have the smaller mean, 2.5 against 3, and the larger root mean square, 3.5.
        var uneven = new TrackRecord([.. Record(8, _ => 0).Rows.Select(row => row with { Actual = [0, 5] })]);
        Assert.InRange(Weights.Of([uneven, Record(8, _ => 3)], [1, 1], PointForecast.Median)[0], 0.55, 1);
        Assert.InRange(Weights.Of([uneven, Record(8, _ => 3)], [1, 1], PointForecast.Mean)[0], 0, 0.45);
    }

    [Fact]
    public void A_member_gains_nothing_by_missing_the_hard_origins()
    {
        TrackRecord whole = Record(8, i => i % 2 == 0 ? 1 : 2), easy = new([.. whole.Rows.Where((_, i) => i % 2 == 0)]);
        Check.Close([0.5, 0.5], Weights.Of([whole, easy], [1, 1], PointForecast.Median), 1e-9);
    }

    [Fact]
    public void A_combined_record_is_the_weighted_mean_of_those_that_have_each_origin()
    {
        TrackRecord combined = TrackRecord.Combine([Record(2, _ => 4), Record(1, _ => 8)], [0.75, 0.25]);
        Assert.Equal([5, 4], combined.Rows.Select(row => row.Error(0)));
    }

    /// <summary>Origins two steps apart, each with one error at both of its steps.</summary>
    private static TrackRecord Record(int origins, Func<int, double> error) =>
        new([.. Enumerable.Range(0, origins).Select(i => new TrackRow(10 + (2 * i), new Forecast([-error(i), -error(i)]), [0, 0]))]);
}
