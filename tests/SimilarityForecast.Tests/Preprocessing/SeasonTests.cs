using SimilarityForecast.Data;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Preprocessing;

public class SeasonTests
{
    [Theory]
    [InlineData(1440, 7, 0, 1)]
    [InlineData(60, 24, 168, 24)]
    [InlineData(30, 48, 336, 48)]
    public void The_calendars_seasons_hold_where_the_values_show_them(int minutes, int period, int week, int day)
    {
        Seasons seasons = Of(Every(TimeSpan.FromMinutes(minutes), Waves(20 * period, period)));
        Assert.Equal((period, week, 0, day), (seasons.Period, seasons.Week, seasons.Other, seasons.Day));
    }

    [Theory]
    [InlineData(1440, 10)]
    [InlineData(60, 17)]
    [InlineData(1, 45)]
    public void A_clear_cycle_takes_the_place_of_a_calendars_that_does_not_show(int minutes, int period) =>
        Assert.Equal(period, Of(Every(TimeSpan.FromMinutes(minutes), Waves(600, period))).Period);

    [Fact]
    public void A_second_cycle_holds_beside_the_week()
    {
        Seasons seasons = Of(Dated.Daily([.. Dated.Weeks(400).Zip(Waves(400, 30), (week, wave) => week + wave)]));
        Assert.Equal((7, 30), (seasons.Period, seasons.Other));
    }

    [Fact]
    public void Noise_and_walks_keep_the_calendars_period_and_gain_no_other() => Check.ForAll(20, random =>
        Assert.All([Generated.Noise(300, random.Next()), Generated.NoisyWalk(300, random.Next())], values =>
            Assert.Equal([7], Of(Dated.Daily(values)).Cycles)));

    [Fact]
    public void A_spike_hides_no_season() =>
        Assert.Equal(9, Of(new TimeSeries("bare", [.. Waves(120, 9).Select((value, t) => t == 50 ? 1e6 : value)])).Period);

    [Fact]
    public void A_period_that_is_given_is_not_questioned() =>
        Assert.Equal([5], SeriesProfile.Of(Dated.Daily(Dated.Weeks(200)).Observed(), 5).Seasons.Cycles);

    [Fact]
    public void A_dip_every_hour_is_forecast_where_the_dates_suggest_a_minute()
    {
        double[] values = [.. Generated.Noise(2400 + 360).Select((noise, t) => (t % 360 is >= 100 and < 130 ? 20 : 80) + noise)];
        Forecast forecast = new AutoKnn().Predict(Every(TimeSpan.FromSeconds(10), values[..2400]), 360);

        Assert.Equal(360, forecast.Period);
        Check.Close(values[2400..], forecast.Values, 10);
    }

    private static double[] Waves(int length, int period) =>
        [.. Generated.Noise(length, 3).Select((noise, t) => 50 + (10 * Math.Sin(2 * Math.PI * t / period)) + noise)];

    private static TimeSeries Every(TimeSpan step, double[] values) =>
        new("s", values, [.. values.Select((_, t) => Dated.Start + (t * step))]);

    private static Seasons Of(TimeSeries series) => SeriesProfile.Of(series.Observed(), (int?)null).Seasons;
}
