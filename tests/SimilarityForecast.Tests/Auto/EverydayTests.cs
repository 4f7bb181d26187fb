using SimilarityForecast.Data;
using SimilarityForecast.Reference;

namespace SimilarityForecast.Tests.Auto;

public sealed class EverydayTests
{
    /// <summary>Every third of the first 350 series, which meets each kind, frequency and size.</summary>
    [Fact]
    public void Few_forecasts_of_everyday_series_are_plainly_bad()
    {
        EverydayOutcome[] outcomes = [.. Enumerable.Range(0, 117).Select(i => Outcome(EverydaySeries.Of(3 * i)))];

        Assert.InRange(outcomes.Count(one => one.HasTwiceTheError), 0, 0.03 * outcomes.Length);
        Assert.InRange(outcomes.Count(one => one.MissesTheBand), 0, 0.05 * outcomes.Length);
        Assert.DoesNotContain(outcomes, one => one.HasWildBand);
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(5.001, true)]
    public void Where_the_naive_forecast_is_exact_any_error_is_over_twice_it(double value, bool isOverTwice)
    {
        var series = new EverydaySeries("constant", "years", Period: 1, Dates: [], Past: [5, 5, 5], Future: [5]);

        Assert.Equal(isOverTwice, new EverydayOutcome(series, [value], [value], [value]).HasTwiceTheError);
    }

    private static EverydayOutcome Outcome(EverydaySeries series)
    {
        var past = new TimeSeries(series.Kind, series.Past, series.Dates);
        Forecast forecast = new AutoKnn().WithIntervals(0.8).Predict(past, series.Future.Length);
        return new(series, forecast.Values, forecast.Intervals[0].Lower, forecast.Intervals[0].Upper);
    }
}
