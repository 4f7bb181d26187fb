using SimilarityForecast.Data;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;
using SimilarityForecast.Uncertainty;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Tests.Validation;

public class BandWidthTests
{
    /// <summary>The normal distribution's 90% and 97.5% quantiles.</summary>
    private const double Decile = 1.2816, Tail = 1.96;

    [Fact]
    public void A_long_record_of_normal_errors_gives_the_normal_quantiles_of_each_step()
    {
        double[] noise = Generated.Noise(6000), values = [.. noise.Select((error, t) => (1 + (t % 3)) * error)];
        TrackRow[] rows =
            [.. Enumerable.Range(1, 1999).Select(i => new TrackRow(3 * i, new Forecast(new double[3]), values[(3 * i)..][..3]))];
        Observations series = new LiveSeries(values).Now;

        var calibration = new Calibration(new(rows), series, SeriesProfile.Of(series, 1), 3, PointForecast.Median);

        double[][] quantiles = calibration.Around([10, 10, 10], values.Length).At([-Tail, 0, Decile], Bounds.None);
        Check.Close([-Tail, -Tail, -Tail], [.. quantiles[0].Select((value, step) => (value - 10) / (step + 1))], 0.15);
        Check.Close([10, 10, 10], quantiles[1], 1e-9);
        Check.Close([Decile, Decile, Decile], [.. quantiles[2].Select((value, step) => (value - 10) / (step + 1))], 0.1);
    }

    [Theory]
    [InlineData(120, false)]
    [InlineData(500, false)]
    [InlineData(500, true)]
    public void Bands_of_a_clean_season_are_as_wide_as_its_noise(int length, bool learned)
    {
        IPredictor predictor = (learned ? (IPredictor)new LearnedKnn() : new AutoKnn()).WithIntervals(0.8);
        double width = Enumerable.Range(1, 4).Average(seed => Width(predictor.Predict(Dated.Daily(Dated.Weeks(length, seed)), 7)));
        Assert.InRange(width / (2 * Decile * 2), 0.85, 1.35);
    }

    [Fact]
    public void Bands_of_short_yearly_walks_hold_about_their_share()
    {
        int held = Enumerable.Range(0, 150).Sum(seed =>
        {
            double sum = 1000;
            double[] walk = [.. Generated.Noise(24, seed).Select(step => sum += 10 + (20 * step))];
            PredictionInterval band = new AutoKnn(1).WithIntervals(0.8).Predict(walk.AsSpan(..18), 6).Intervals[0];
            return walk[18..].Where((value, step) => band.Lower[step] <= value && value <= band.Upper[step]).Count();
        });
        Assert.InRange(held / 900.0, 0.7, 0.92);
    }

    [Fact]
    public void Fourteen_sparse_days_get_bands_of_the_datas_order()
    {
        Forecast forecast = new AutoKnn().WithIntervals(0.9).Predict(Dated.Daily([8, 0, 1, 0, 0, 0, 0, 0, 0, 1, 2, 0, 0, 8]), 14);
        Assert.All(forecast.Quantile(0.95), quantile => Assert.InRange(quantile, 2, 30));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(150)]
    [InlineData(296)]
    public void One_more_value_moves_weights_and_widths_a_little(int from)
    {
        double[] values = Dated.Weeks(from + 12, 5);
        Forecast[] forecasts =
            [.. Enumerable.Range(from, 12).Select(length => new AutoKnn().WithIntervals(0.8).Predict(Dated.Daily(values[..length]), 7))];
        Assert.All(forecasts.Zip(forecasts[1..]), pair =>
        {
            double moved = pair.First.Members.Select(member => (member.Name, Weight: -member.Weight))
                .Concat(pair.Second.Members.Select(member => (member.Name, member.Weight)))
                .GroupBy(member => member.Name)
                .Sum(same => Math.Abs(same.Sum(member => member.Weight)) / 2);
            Assert.InRange(moved, 0, 0.35);
            Assert.InRange(Width(pair.Second) / Width(pair.First), 1 / 1.5, 1.5);
        });
    }

    private static double Width(Forecast forecast) => Dated.Error(forecast.Intervals[0].Upper, forecast.Intervals[0].Lower);
}
