using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Futures;

public class ExplanationTests
{
    /// <summary>A week that sums to 0.</summary>
    private static readonly double[] Week = [-3, -2, -1, 0, 1, 2, 3];

    /// <summary>A temperature that changes from day to day, and a load that has a daily wave and 3 for each degree.</summary>
    private static readonly double[] Temperature = [.. Generated.Noise(61, 3).SelectMany(day => Enumerable.Repeat(20 + (5 * day), 24))];

    private static readonly TimeSeries Load = Dated
        .Hourly(
            [.. Generated.Noise(1440, 4).Select((noise, t) => 200 + (30 * Math.Sin(t * Math.Tau / 24)) + (3 * Temperature[t]) + noise)])
        .WithCovariate("temperature", [.. Temperature[..1440], .. Enumerable.Repeat(28.0, 24)]);

    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(30)]
    public void A_season_on_a_trend_is_told_from_it_at_any_horizon(int horizon)
    {
        TimeSeries sales = Dated.Daily(Generated.Of(140, t => -50 + (0.5 * t) + Week[t % 7]));
        double[] next = Generated.Of(horizon, step => 20 + (0.5 * step) + Week[step % 7]);
        Forecast plain = new SeasonalNaive(7).Predict(sales, horizon);
        ForecastExplanation why = new Forecast(plain, next).Explain();
        Assert.Equal("season: week", Assert.Single(why.Effects).Name);
        Check.Close(Generated.Of(horizon, step => Week[step % 7]), why.Effects[0].Values, 1e-9);
        Check.Close(Generated.Of(horizon, step => 20 + (0.5 * step)), why.Baseline, 1e-9);
    }

    [Fact]
    public void A_covariates_effect_is_in_the_series_units_against_its_usual_value()
    {
        Forecast forecast = new AutoKnn().Predict(Load, 24);
        ForecastExplanation why = forecast.Explain();
        Check.Close(
            forecast.Values, [.. why.Baseline.Select((value, step) => value + why.Effects.Sum(effect => effect.Values[step]))], 1e-9);
        Assert.Equal(
            3 * (28 - Temperature[..1440].Average()), why.Effects.Single(effect => effect.Name == "temperature").Values.Average(), 6.0);
        Check.Close(
            Generated.Of(24, t => 30 * Math.Sin(t * Math.Tau / 24)), why.Effects.Single(effect => effect.Name == "season: day").Values, 5);
        Assert.Contains("temperature, at 28, adds", why.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_committees_effects_are_its_members_by_weight()
    {
        Forecast forecast = new Committee(new LearnedKnn(), new SeasonalNaive(24)) { Combination = Combination.Mean }.Predict(Load, 6);
        double[] own = forecast.Members[0].Forecast.Explain().Effects.Single(effect => effect.Name == "temperature").Values;
        Check.Close(
            [.. own.Select(value => value / 2)], forecast.Explain().Effects.Single(effect => effect.Name == "temperature").Values, 1e-9);
    }

    [Fact]
    public void Episodes_are_different_days_in_todays_phase_with_the_covariates_as_they_were()
    {
        Forecast forecast = new AutoKnn().Predict(Load, 24);
        IReadOnlyList<PastMoment> episodes = forecast.Explain().Episodes;
        Assert.Equal(1, episodes.Sum(episode => episode.Weight) + forecast.OtherShares.Sum(share => share.Weight), 1e-9);
        Assert.Equal(episodes.OrderByDescending(episode => episode.Weight), episodes);
        Assert.Equal(episodes.Count, episodes.DistinctBy(episode => episode.Timestamp.Value.Date).Count());
        Assert.All(episodes, episode =>
        {
            Assert.Equal(23, episode.Timestamp.Value.Hour);
            Assert.Equal(new CovariateMatch("temperature", Temperature[episode.Index + 1], 28), episode.Covariates[0]);
            Assert.Equal(Load.Values[episode.Index + 1], episode.Followed[0]);
        });
    }

    [Fact]
    public void Moments_next_to_each_other_form_one_episode()
    {
        Neighbor At(int start, double weight) => new(start, 0, 0, 0) { Length = 1, Weight = weight };
        IReadOnlyList<PastMoment> episodes = new Forecast([1], [[At(10, 0.2), At(11, 0.25), At(12, 0.2), At(40, 0.35)]])
            .Explain().Episodes;
        Assert.Equal([(11, 0.65), (40, 0.35)], episodes.Select(episode => (episode.Index, Math.Round(episode.Weight, 9))));
    }

    [Fact]
    public void A_forecast_without_inputs_or_neighbors_is_its_own_baseline()
    {
        ForecastExplanation why = new Forecast([4, 5]).Explain();
        Assert.Equal([4, 5], why.Baseline);
        Assert.Empty(why.Effects);
        Assert.Empty(why.Episodes);
        Assert.Equal("The forecast averages 4.5, and is highest at step 2, at 5.", why.ToString());
        Assert.Equal("", new Forecast([]).Explain().ToString());
    }

    [Fact]
    public void A_covariates_name_stays_text_in_a_notebook()
    {
        string html = new AutoKnn().Predict(Dated.Hourly(Load.Values).WithCovariate("<b>", Load.Covariates[0].Values), 2)
            .Explain().ToHtml();
        Assert.Contains("&lt;b&gt;", html, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", html, StringComparison.Ordinal);
    }
}
