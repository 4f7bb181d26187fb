using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Fitting;

public class LiveModelTests
{
    private const double Gap = double.NaN;

    [Fact]
    public void A_model_gives_its_series_back_with_a_gap_for_each_absent_date()
    {
        TimeSeries given = new TimeSeries("sales", [Gap, 1, 2, 4], [Day(0), Day(1), Day(2), Day(4)])
            .WithCategory("kind", ["a", "a", "b", "b", "a", "c"])
            .WithHolidays([Day(2)]);
        IForecastModel model = new Naive().Fit(given);
        model.Append(5);
        model.Append(Day(7), Gap);

        TimeSeries back = model.Series();

        Assert.Equal([1, 2, Gap, 4, 5, Gap, Gap], back.Values);
        Assert.Equal(Dated.Days(8)[1..], back.Timestamps);
        Assert.Equal([0, 1, Gap, 1, 0, 2], back.Covariates[0].Values);
        Assert.Same(given.Holidays, back.Holidays);
        back.Values[4] = -1;
        Assert.Equal(5, model.Predict(1).Values[0]);
    }

    [Fact]
    public void Irregular_dates_come_back_and_take_a_late_reading_between_them()
    {
        DateTime[] dates = [.. new[] { 0, 0.13, 7.9, 31.4, 33, 90.7 }.Select(Day)];
        IForecastModel model = new Naive().Fit(new TimeSeries("s", [1, Gap, 3, 5], [.. dates[..3], dates[4]]));
        model.Append(dates[5], 6);
        model.Update(dates[3], 4);

        Clock.AssertSame(new TimeSeries("s", [1, Gap, 3, 4, 5, 6], dates), model.Series());
    }

    [Fact]
    public void A_bounded_history_keeps_the_latest_steps_and_at_most_an_eighth_more()
    {
        double[] values = Dated.Weeks(400);
        double[] price = Generated.Noise(403, 2);
        TimeSeries Part(int start, int end) =>
            new TimeSeries("sales", values[start..end], Dated.Days(end)[start..]).WithCovariate("price", price.AsSpan(start..(end + 3)));
        IForecastModel model = new KnnTspi(7, 3).FitLatest(Part(0, 200), history: 80);
        HashSet<int> lengths = [];

        for (int end = 201; end <= 400; end++)
        {
            model.Append(Part(end - 1, end));
            TimeSeries kept = Part(end - model.Series().Values.Length, end);
            lengths.Add(kept.Values.Length);
            Clock.AssertSame(kept, model.Series());
            Assert.Equal(new KnnTspi(7, 3).Predict(kept, 3).Neighbors[2], model.Predict(3).Neighbors[2]);
        }

        Assert.Equal(Enumerable.Range(80, 11), lengths.Order());
    }

    [Fact]
    public void An_outage_longer_than_the_history_leaves_enough_to_fit()
    {
        IForecastModel model = new KnnTspi(7, 3).FitLatest(Dated.Daily(Dated.Weeks(40)), history: 40);
        model.Append(Day(139), 100);

        Assert.Equal([Day(39), Day(139)], [model.Series().Timestamps[0], model.Series().Timestamps[^1]]);
    }

    [Theory]
    [InlineData(0, "history")]
    [InlineData(14, "series")]
    public void A_history_that_is_too_short_is_refused_at_once(int history, string argument) =>
        Check.Refused(argument, () => new KnnTspi(7, 3).FitLatest(Dated.Daily(Dated.Weeks(15)), history), $"{history}");

    [Theory]
    [InlineData(1, 5, false, new[] { 1, 5, 3, 4.0 })]
    [InlineData(2, 3, false, new[] { 1, Gap, 3, 4 })]
    [InlineData(2, 9, true, new[] { 1, Gap, 9, 4 })]
    [InlineData(2, Gap, false, new[] { 1, Gap, 3, 4 })]
    [InlineData(2, Gap, true, new[] { 1, Gap, Gap, 4 })]
    [InlineData(3, Gap, true, new[] { 1, Gap, 3, Gap })]
    [InlineData(5, 6, false, new[] { 1, Gap, 3, 4, Gap, 6 })]
    public void A_reading_of_any_date_follows_the_rules_of_the_fleet(int day, double value, bool correct, double[] expected)
    {
        IForecastModel model = new Drift().Fit(Dated.Daily([1, Gap, 3, 4]));
        model.Update(Day(day), value, correct);

        Clock.AssertSame(Dated.Daily(expected), model.Series());
        Assert.Equal($"{new Drift().Predict(Dated.Daily(expected), 2)}", $"{model.Predict(2)}");
    }

    [Fact]
    public void Late_and_new_readings_with_covariates_give_the_forecast_of_a_fresh_fit()
    {
        double[] price = Generated.Noise(127, 2);
        double[] values = [.. Dated.Weeks(120).Select((value, t) => value - (9 * price[t]))];
        double[] Without(double[] all) => [.. all.Select((value, t) => t is 110 or 111 ? Gap : value)];
        IForecastModel model = new AutoKnn().Fit(Dated.Daily(Without(values[..115])).WithCovariate("price", Without(price[..122])));
        model.Predict(7);

        model.Update(new TimeSeries("", values[108..], Dated.Days(120)[108..]).WithCovariate("price", price.AsSpan(108)));

        TimeSeries whole = Dated.Daily(values).WithCovariate("price", price);
        Clock.AssertSame(whole, model.Series());
        Assert.Equal(new AutoKnn().Predict(whole, 7).Values, model.Predict(7).Values);
    }

    [Fact]
    public void A_reading_that_is_sent_again_does_not_undo_a_newer_future()
    {
        TimeSeries Reading(int day, double[] price) => new TimeSeries("", [day], [Day(day)]).WithCovariate("price", price);
        IForecastModel model = new Naive().Fit(Dated.Daily([0, 1, 2]).WithCovariate("price", [7, 7, 7]));
        model.Update(Reading(3, [7, 8, 8]));
        model.Update(Reading(4, [9, 9, 9]));
        model.Update(Reading(3, [7, 8, 8]));

        Assert.Equal([7, 7, 7, 7, 9, 9, 9], model.Series().Covariates[0].Values);
    }

    [Fact]
    public void A_late_reading_can_show_a_young_model_its_step()
    {
        IForecastModel model = new Naive().Fit(new TimeSeries("s", [1, 3], [Day(0), Day(2)]));
        model.Update(Day(1), 2);

        Clock.AssertSame(Dated.Daily([1, 2, 3], "s"), model.Series());
    }

    [Fact]
    public void A_refused_reading_leaves_the_model_as_it_was()
    {
        TimeSeries series = Dated.Daily([.. Enumerable.Range(0, 30).Select(t => t == 25 ? Gap : t)])
            .WithPastCovariate("visitors", Generated.Of(30, t => 2 * t));
        IForecastModel model = new KnnTspi(3, 1).FitLatest(series, history: 10);
        TimeSeries before = model.Series();
        void Refused(string argument, Action call, params string[] parts)
        {
            ArgumentException error = Assert.ThrowsAny<ArgumentException>(call);
            Assert.Equal(argument, error.ParamName);
            Assert.All(parts, part => Assert.Contains(part, error.Message));
            Clock.AssertSame(before, model.Series());
        }

        Refused("timestamp", () => model.Update(Day(19), 1), "2021-01-23", "begins with 2021-01-24");
        Refused("timestamp", () => model.Update(Day(22.5), 1), "12:00", "daily");
        Refused("timestamp", () => model.Update(Day(22), 7), "gives 7", "holds 22", "correct: true");
        Refused("value", () => model.Update(Day(25), double.PositiveInfinity));
        Refused("readings", () => model.Update(new TimeSeries("", [25, 31], [Day(25), Day(30.5)])), "whole number");
        Refused("readings", () => model.Update(new TimeSeries("", [22], [Day(22)]).WithPastCovariate("visitors", [3])),
            "'visitors'", "44");
        Refused("readings", () => model.Update(before.WithValues(Generated.Of(10, _ => Gap)), correct: true), "every value");
        Refused("series", () => model.Update(new TimeSeries("", [Gap, Gap, Gap, Gap], before.Timestamps[6..]), true), "fitted again");
        Refused("date", () => model.PredictAfter(Day(19), 1), "begins with 2021-01-24");
        Refused("date", () => model.PredictAfter(Day(1_000_029), 1), "1000000");
        Refused("model", () => new Naive().Fit([1.0]).Series(), "TimeSeries");
        Assert.ThrowsAny<OperationCanceledException>(() => model.Update(Day(25), 25, cancellationToken: new CancellationToken(true)));
        Clock.AssertSame(before, model.Series());
    }

    [Theory]
    [InlineData(9, 10)]
    [InlineData(12, 13)]
    [InlineData(12.4, 13)]
    [InlineData(12.9, 13)]
    public void A_forecast_starts_after_a_chosen_date(double after, int first)
    {
        IForecastModel model = new Drift().WithIntervals(0.8).Fit(Dated.Daily([.. Generated.Of(10, t => t + (t % 3)), Gap, Gap]));
        Forecast longer = model.Predict(first - 10 + 2);
        Forecast forecast = model.PredictAfter(Day(after), 2);

        Assert.Equal([Day(first), Day(first + 1)], forecast.Timestamps);
        Assert.Equal([first, first + 1], forecast.Values);
        Assert.Equal(longer.Intervals[0].Upper[^2..], forecast.Intervals[0].Upper);
        Assert.Equal(longer.Quantile(0.3)[^2..], forecast.Quantile(0.3));
        Assert.DoesNotContain("series' end", forecast.Fallback ?? "");
    }

    [Fact]
    public void A_forecast_after_an_earlier_date_sees_only_what_was_known_then()
    {
        Forecast forecast = new Drift().Fit(Dated.Daily([0, 2, 4, Gap, 99, 99])).PredictAfter(Day(3), 2);

        Assert.Equal([Day(4), Day(5)], forecast.Timestamps);
        Assert.Equal([8, 10], forecast.Values);
    }

    [Fact]
    public void A_chosen_date_follows_the_local_clock()
    {
        DateTime[] hours = Clock.Around(Clock.Autumn, 60, before: 60, count: 70);
        double[] values = Array.ConvertAll(hours, hour => (double)TimeZoneInfo.ConvertTimeFromUtc(hour, Clock.Berlin).Hour);
        IForecastModel model = new SeasonalNaive(24).Fit(new TimeSeries("hour", values[..50], hours[..50]).InZone(Clock.Berlin));
        Forecast forecast = model.PredictAfter(new DateTime(2025, 10, 26, 1, 0, 0), 4);

        Assert.Equal(hours[59..63], forecast.Timestamps);
        Assert.Equal([2, 2, 3, 4], forecast.Values);
    }

    [Fact]
    public void Trailing_gaps_are_noted_unless_they_hold_the_future_of_a_covariate()
    {
        static bool IsNoted(IForecastModel model) => model.Predict(2).Fallback?.Contains("2 gaps at the series' end") == true;
        TimeSeries series = Dated.Daily([1, 2, 3, Gap, Gap]);
        IForecastModel model = new Naive().Fit(series);

        Assert.True(IsNoted(model));
        Assert.True(IsNoted(new Naive().Fit(series.WithCovariate("price", Generated.Noise(7)))));
        Assert.False(IsNoted(new Naive().Fit(series.WithCovariate("price", Generated.Noise(5)))));
        model.Append(Day(5), 6);
        Assert.False(IsNoted(model));
        model.Append(Day(7), Gap);
        Assert.True(IsNoted(model));
    }

    private static DateTime Day(double day) => Dated.Start.AddDays(day);
}
