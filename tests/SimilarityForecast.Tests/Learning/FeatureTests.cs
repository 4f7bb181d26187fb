using SimilarityForecast.Data;
using SimilarityForecast.Learning;
using SimilarityForecast.Numerics;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Learning;

public class FeatureTests
{
    private const int Trained = 600, Length = 700, Horizon = 30;

    private static readonly double[] Price = Generated.Noise(Length + Horizon, 2), Orders = Generated.Noise(Length + 3, 3);
    private static readonly double[] Sales =
        [.. Dated.Weeks(Length).Select((value, t) => value - (6 * Price[t]) + (t < 3 ? 0 : 5 * Orders[t - 3]))];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_feature_reads_a_value_or_a_past_covariate_after_its_origin(bool daily)
    {
        const int Last = 650;
        FeatureSet trained = Train(Series(Sales[..Trained], Orders, daily));
        FeatureSet Continued(double[] sales, double[] orders) =>
            trained.Continue(trained.Series.Continue(Series(sales, orders, daily).Observed(), Horizon));
        static double[] Changed(double[] values) => [.. values.Select((value, t) => t > Last ? value + 1 + (t % 2) : value)];
        FeatureSet plain = Continued(Sales, Orders), changed = Continued(Changed(Sales), Changed(Orders));

        Assert.Equal(2, trained.Layout.Regressors.Length);
        Assert.All(Enumerable.Range(1, Horizon), step =>
        {
            Assert.Equal(Describe(plain, new(Last, step)), Describe(changed, new(Last, step)));
            Assert.NotEqual(Describe(plain, new(Last + 1, step)), Describe(changed, new(Last + 1, step)));
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_continuation_has_the_features_of_the_whole_series_under_the_same_effects(bool daily)
    {
        double[] sales = [.. Sales.Select((value, t) => t is 595 or 640 ? double.NaN : value)];
        FeatureSet trained = Train(Series(sales[..Trained], Orders, daily));
        Observations later = Series(sales, Orders, daily).Observed();
        FeatureSet continued = trained.Continue(trained.Series.Continue(later, Horizon));
        var whole =
            new FeatureSet(new PreparedSeries(trained.Series.Scaled.Continue(later, 0, Horizon), trained.Series.Effects), trained.Layout);

        // The least scale, a small share of the whole past's, is fixed at training.
        foreach (Moment moment in (Moment[])[new(Trained - 1, 1), new(641, 9), new(Length - 1, 1), new(Length - 1, Horizon)])
        {
            Check.Close(Describe(whole, moment), Describe(continued, moment), 0.01);
        }
    }

    [Theory]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(12)]
    public void The_features_of_Theta_find_the_slope_the_season_and_the_level_of_a_line_with_a_season(int period)
    {
        const double Slope = 0.5;
        double Season(int t) => 10 * Math.Sin(2 * Math.PI * t / period);
        var values = new Column(Generated.Of(40 * period, t => 20 + (Slope * t) + Season(t)));
        var theta = new ThetaFeatures(values, new TrailingMeans(values), period, 0, null);
        int last = values.Length - 1;
        foreach (int step in Enumerable.Range(1, 2 * period))
        {
            var row = new FeatureRow();
            theta.Describe(new(last, step), new Frame(0, 1), "season", row);
            double level = 20 + (Slope * last) + Season(last + step);

            Assert.Equal(Slope, row.Values[0] / step, 0.01);
            Check.Close([Season(last + step), 1, level], [row.Values[4], row.Values[5], row.Values[6]], 0.1);
        }
    }

    [Theory]
    [InlineData(1, 7, 94)]
    [InlineData(7, 7, 100)]
    [InlineData(8, 7, 94)]
    [InlineData(30, 1, 100)]
    public void The_latest_index_in_a_phase_is_never_after_the_origin(int step, int period, int expected) =>
        Assert.Equal(expected, new Moment(100, step).LatestInPhase(period));

    private static TimeSeries Series(double[] sales, double[] orders, bool daily) => (daily ? Dated.Daily(sales) : Dated.Hourly(sales))
        .WithCovariate("price", Price)
        .WithPastCovariate("orders", orders.AsSpan(0, sales.Length));

    private static FeatureSet Train(TimeSeries series)
    {
        PreparedSeries prepared = Training.Of(series, Horizon, period: series.Period).Prepared;
        return new(prepared, FeatureLayout.Of(prepared.Scaled, prepared.Effects.Model, Horizon));
    }

    private static double[] Describe(FeatureSet features, Moment moment)
    {
        var row = new FeatureRow();
        features.Describe(moment, row);
        return Array.ConvertAll(row.Values.ToArray(), value => (double)value);
    }
}
