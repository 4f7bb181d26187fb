using SimilarityForecast.Data;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Auto;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Preprocessing;

public class EffectTests
{
    private const int Length = 280, Horizon = 14, All = Length + Horizon;

    private static readonly double[] Price = [.. Generated.Noise(All, 2).Select(noise => 10 + noise)];
    private static readonly bool[] Promotion = Flags(0.15, 3), Closed = Flags(0.1, 8);

    [Fact]
    public void Two_covariates_that_move_together_each_get_their_own_effect()
    {
        double[] price = [.. Price.Select((value, t) => value - (Promotion[t] ? 2 : 0))];
        IForecastModel model = new AutoKnn().Fit(
            Sales(t => (Promotion[t] ? 30 : 0) - (5 * (price[t] - 10))).WithCovariate("price", price).WithFlag("promotion", Promotion));
        double At(double cost, double promoted) => model.WhatIf("price", [cost]).WhatIf("promotion", [promoted]).Predict(1).Values[0];

        Assert.Equal(100, At(10, 0), 3.0);
        Assert.Equal(10, At(9, 0) - At(11, 0), 2.5);
        Assert.Equal(30, At(9, 1) - At(9, 0), 5.0);
    }

    [Fact]
    public void A_closure_sells_nothing_and_the_order_of_the_covariates_changes_no_digit()
    {
        Func<TimeSeries, TimeSeries>[] inputs =
        [
            series => series.WithFlag("open", Closed.Select(closed => !closed)),
            series => series.WithFlag("promotion", Promotion),
            series => series.WithFlag("state holiday", Closed.Select((closed, t) => closed && t % 2 == 0 && t < Length)),
        ];
        double[] truth = [.. Dated.Weeks(All).Select((value, t) => Closed[t] ? 0 : Promotion[t] ? 1.3 * value : value)];
        Forecast Predict(params int[] order) =>
            new AutoKnn().WithIntervals(0.9)
                .Predict(order.Aggregate(Dated.Daily(truth[..Length]), (series, i) => inputs[i](series)), Horizon);
        Forecast forecast = Predict(0, 1, 2);

        Assert.Contains(true, Closed[Length..]);
        Check.Close(truth[Length..], forecast.Values, 9);
        Assert.Equal(Closed[Length..], forecast.Intervals[0].Upper.Select(upper => upper == 0));
        Assert.Equal(forecast.Numbers(), Predict(2, 1, 0).Numbers());
    }

    [Fact]
    public void Each_label_of_a_category_has_its_own_effect_in_no_order()
    {
        var random = new Random(4);
        int[] codes = [.. Enumerable.Range(0, All).Select(_ => random.Next(4))];
        (string Label, double Adds)[] kinds = [("none", 0), ("radio", 40), ("mail", -20), ("posters", 15)];
        TimeSeries series = Sales(t => kinds[codes[t]].Adds).WithCategory("campaign", codes.Select(code => kinds[code].Label));

        Check.Close(Truth(t => kinds[codes[t]].Adds), new AutoKnn().Predict(series, Horizon).Values, 7);
    }

    [Theory]
    [InlineData("posters", 1.5)]
    [InlineData("posters", 0)]
    [InlineData(null, 1.5)]
    [InlineData(null, 0)]
    public void A_category_that_is_new_in_the_horizon_or_missing_there_has_no_effect(string? label, double factor)
    {
        TimeSeries series = Dated.Daily([.. Dated.Weeks(Length).Select((value, t) => Promotion[t] ? factor * value : value)])
            .WithCategory("day", [.. Promotion[..Length].Select(special => special ? "special" : "ordinary"), label, "ordinary"]);
        Forecast forecast = new AutoKnn().Predict(series, 2);

        Check.Close([100, 100], forecast.Values, 4);
        Assert.Contains(label is null ? "1 gap of 'day'" : "no effect of 'posters' in 'day'", forecast.Fallback);
    }

    [Fact]
    public void Beyond_its_past_range_a_covariate_goes_on_with_care_wider_bands_and_a_note()
    {
        double[] heat = [.. Generated.Noise(All, 5).Select(noise => 20 + Math.Clamp(3 * noise, -5, 5))];
        IForecastModel model = new AutoKnn().WithIntervals(0.8).Fit(Sales(t => 4 * (heat[t] - 20)).WithCovariate("heat", heat));
        Forecast At(double value) => model.WhatIf("heat", [value]).Predict(1);
        static double Width(Forecast forecast) => forecast.Intervals[0].Upper[0] - forecast.Intervals[0].Lower[0];

        Assert.Equal(120, At(25).Values[0], 4.0);
        Assert.Equal(140, At(30).Values[0], 9.0);
        Assert.InRange(At(1000).Values[0], At(30).Values[0], 260);
        Assert.InRange(Width(At(30)) / Width(At(25)), 1.5, 20);
        Assert.Contains("'heat' leaves its past range", At(30).Fallback);
        Assert.DoesNotContain("past range", At(25).Fallback);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_days_before_and_after_a_holiday_or_a_flag_have_effects_of_their_own(bool holiday)
    {
        int[] days = [17, 46, 83, 113, 149, 187, 216, 250, Length + 8];
        double Adds(int t) => days.Contains(t) ? -50 : days.Contains(t + 1) ? 30 : days.Contains(t - 2) ? -20 : 0;
        TimeSeries series = holiday
            ? Sales(Adds).WithHolidays(days.Select(day => (Dated.Start.AddDays(day), "Fair")))
            : Sales(Adds).WithFlag("fair", Enumerable.Range(0, All).Select(days.Contains));

        Check.Close(Truth(Adds), new AutoKnn().Predict(series, Horizon).Values, 8);
    }

    [Fact]
    public void Sparse_sales_by_chance_give_the_calendar_next_to_no_effect()
    {
        double effect = Enumerable.Range(0, 6).Select(seed => new Random(seed)).Average(random =>
        {
            double[] sales = Generated.Of(730, _ => random.Next(5) == 0 ? random.Next(1, 6) : 0);
            PreparedSeries series = Training.Of(Dated.Daily(sales), Horizon).Prepared;
            return series.Parts.Calendar.Slice(0, 730).Average(Math.Abs) / series.Scaled.Values.Slice(0, 730).Average();
        });
        Assert.InRange(effect, 0, 0.05);
    }

    [Fact]
    public void Months_follow_their_working_days()
    {
        DateTime[] months = [.. Enumerable.Range(0, 84).Select(new DateTime(2015, 1, 1).AddMonths)];
        double[] truth = Array.ConvertAll(months, month => 50.0 * Enumerable.Range(0, DateTime.DaysInMonth(month.Year, month.Month))
            .Count(day => month.AddDays(day).DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)));
        var series = new TimeSeries("output", [.. Generated.Noise(72).Select((noise, t) => truth[t] + (5 * noise))], months[..72]);

        // One working day is 50.
        Check.Close(truth[72..], new AutoKnn().Predict(series, 12).Values, 20);
    }

    [Fact]
    public void A_holiday_that_moves_between_months_takes_its_effect_along()
    {
        int[] monthOf = [3, 4, 4, 3, 4, 3, 4, 4, 3];
        DateTime[] months = [.. Enumerable.Range(0, 108).Select(new DateTime(2012, 1, 1).AddMonths)];
        double[] truth = Array.ConvertAll(months, month => month.Month == monthOf[month.Year - 2012] ? 140.0 : 100);
        TimeSeries series = new TimeSeries("eggs", [.. Generated.Noise(96).Select((noise, t) => truth[t] + noise)], months[..96])
            .WithHolidays(monthOf.Select((month, year) => (new DateTime(2012 + year, month, 20), "Feast")));

        Check.Close(truth[96..], new AutoKnn().Predict(series, 12).Values, 6);
    }

    [Fact]
    public void A_past_covariate_that_moves_with_the_series_but_does_not_lead_it_leaves_the_members_their_weight()
    {
        double[] sales = Dated.Weeks(200), visitors = [.. sales.Zip(Generated.Noise(200, 6), (value, noise) => (3 * value) + noise)];
        static double Learned(TimeSeries series) =>
            new AutoKnn().Predict(series, Horizon).Members.Where(member => member.Name == "Learned similarity")
                .Sum(member => member.Weight);

        Assert.Equal(Learned(Dated.Daily(sales)), Learned(Dated.Daily(sales).WithPastCovariate("visitors", visitors)), 0.1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_pools_coefficient_means_the_same_where_a_covariate_is_whole_and_where_it_is_not(int shop)
    {
        // Each point of discount adds 2%. Even shops give 0, 5 or 10, and odd ones 0, 1.25 or 2.5.
        TimeSeries[] shops = [.. Enumerable.Range(0, 12).Select(i =>
        {
            var random = new Random(i);
            double[] discount = [.. Generated.Of(42, _ => random.Next(3) * (i % 2 == 0 ? 5 : 1.25)), 0, i % 2 == 0 ? 10 : 2.5];
            return Dated.Daily([.. Dated.Weeks(42, i).Select((value, t) => value * (1 + (0.02 * discount[t])))], $"shop {i}")
                .WithCovariate("discount", discount);
        })];

        Check.Close([100, shop == 0 ? 120 : 105], new LearnedKnn { Pool = SeriesPool.From(shops) }.Predict(shops[shop], 2).Values, 3);
    }

    private static bool[] Flags(double share, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, All).Select(t => random.NextDouble() < share || t == Length + seed)];
    }

    private static TimeSeries Sales(Func<int, double> adds) => Dated.Daily([.. Dated.Weeks(Length).Select((value, t) => value + adds(t))]);

    private static double[] Truth(Func<int, double> adds) => Generated.Of(All, t => 100 + (t % 7 >= 4 ? 20 : 0) + adds(t))[Length..];
}
