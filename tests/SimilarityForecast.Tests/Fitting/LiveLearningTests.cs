using SimilarityForecast.Auto;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Auto;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Fitting;

/// <summary>A model keeps what it has learned while values are appended, and learns again by a rule.</summary>
public class LiveLearningTests
{
    private const int Length = 462, Horizon = 7;

    private static readonly int Due = Length + LearningSchedule.Interval(Length);
    private static readonly double[] Price = Generated.Noise(Due + 30, 2);
    private static readonly double[] Sales = [.. Dated.Weeks(Due + 30).Select((value, t) => value - (5 * Price[t]))];

    public static TheoryData<IPredictor> Learners => [new LearnedKnn().WithIntervals(0.8), new AutoKnn().WithIntervals(0.8)];

    [Theory]
    [MemberData(nameof(Learners))]
    public void Right_after_learning_it_equals_a_fresh_model_and_just_before_it_is_near_one(IPredictor predictor)
    {
        IForecastModel model = predictor.Fit(Priced(Sales[..Length])).Appended(Sales[Length..(Due - 1)]);
        Forecast before = model.Predict(Horizon), fresh = predictor.Predict(Priced(Sales[..(Due - 1)]), Horizon);

        Assert.NotEqual(fresh.Values, before.Values);
        Check.Close(fresh.Values, before.Values, 3);
        Assert.Equal(
            predictor.Predict(Priced(Sales[..Due]), Horizon).Numbers(), model.Appended([Sales[Due - 1]]).Predict(Horizon).Numbers());
    }

    [Theory]
    [MemberData(nameof(Learners))]
    public void A_forecast_does_not_depend_on_when_others_were_asked_for(IPredictor predictor)
    {
        IForecastModel often = predictor.Fit(Priced(Sales[..Length])), once = predictor.Fit(Priced(Sales[..Length]));
        foreach (double value in Sales[Length..(Due - 1)])
        {
            often.Predict(Horizon);
            often.Append(value);
        }

        Assert.Equal(once.Appended(Sales[Length..(Due - 1)]).Predict(Horizon).Numbers(), often.Predict(Horizon).Numbers());
    }

    [Fact]
    public void It_learns_sooner_when_its_errors_grow()
    {
        double[] noise =
            Generated.Noise(Due, 3), wild = [.. Sales[..Due].Select((value, t) => t < Length ? value : 400 + (100 * noise[t]))];
        int FirstLearning(double[] values)
        {
            var schedule = new LearningSchedule(new LiveSeries(values.AsSpan(..Length)).Now, 7);
            return Enumerable.Range(Length + 1, Due - Length)
                .First(length => schedule.Follow(new LiveSeries(values.AsSpan(..length)).Now));
        }

        int early = FirstLearning(wild);

        Assert.Equal(Due, FirstLearning(Sales));
        Assert.InRange(early, Length + 2, (Length + Due) / 2);
        Assert.Equal(
            new AutoKnn().Predict(Priced(wild[..early]), Horizon).Numbers(),
            new AutoKnn().Fit(Priced(wild[..Length])).Appended(wild[Length..early]).Predict(Horizon).Numbers());
    }

    [Theory]
    [InlineData("gap", 1, 0, 0.04)]
    [InlineData("closure", 1, 0, 0.04)]
    [InlineData("spike", 1, 0, 0.04)]
    [InlineData("jump", 3, 0, 0.15)]
    [InlineData("negative", 1, -300, 0.2)]
    public void It_stays_sound_across_what_comes_after_training(string what, double factor, double offset, double limit)
    {
        const int End = Length + 21;
        bool IsOpen(int t) => t < Length ? t % 23 != 5 : what != "closure" || t is < End - 4 or >= End;
        double Value(double value, int t) => !IsOpen(t) ? 0
            : what == "gap" && t is >= End - 9 and < End - 1 ? double.NaN
            : what == "spike" && t == End - 2 ? 20 * value
            : t >= End - 6 ? (factor * value) + offset : value;
        double[] values = [.. Sales.Select(Value)], future = values[End..(End + Horizon)];
        IForecastModel model = new AutoKnn().WithIntervals(0.8)
            .Fit(Priced(values[..Length]).WithFlag("open", Enumerable.Range(0, values.Length).Select(IsOpen)));
        foreach (int t in Enumerable.Range(Length, End - Length).Where(t => !double.IsNaN(values[t])))
        {
            model.Append(Dated.Start.AddDays(t), values[t]);
        }

        Forecast forecast = model.Predict(Horizon);

        Assert.InRange(Dated.Error(future, forecast.Values) / Math.Abs(future.Average()), 0, limit);
        Assert.All(forecast.Numbers(), number => Assert.InRange(number, -1000, 1000));
    }

    [Fact]
    public void A_series_that_leaves_its_exact_pattern_is_learned_anew()
    {
        double[] values = [.. Generated.Of(100, t => t % 5), 7, 9];
        Assert.Equal(
            new AutoKnn().Predict(values, 3).Numbers(), new AutoKnn().Fit(values.AsSpan(..100)).Appended([7, 9]).Predict(3).Numbers());
    }

    [Theory]
    [InlineData(5, 0, 0, false)]
    [InlineData(5, 0, 0, true)]
    [InlineData(5, 20, 0, true)]
    [InlineData(10, 0, 1, true)]
    [InlineData(10, 20, 1, true)]
    public void A_what_if_acts_where_the_price_and_so_the_series_repeat(int cycle, double weekend, double noise, bool dated)
    {
        double[] price = Generated.Of(213, t => 10 + (t * 3 % cycle * 4.0 / cycle));
        double[] sales =
            [.. Generated.Noise(210).Select((error, t) => 200 - (10 * price[t]) + (t % 7 >= 5 ? weekend : 0) + (noise * error))];
        IForecastModel model =
            new AutoKnn().Fit((dated ? Dated.Daily(sales) : new TimeSeries("sales", sales)).WithCovariate("price", price));

        Check.Close([90, 90, 90], model.WhatIf("price", [11, 11, 11]).Predict(3).Values, 4);
        Check.Close([70, 70, 70], model.WhatIf("price", [13, 13, 13]).Predict(3).Values, 6);
    }

    private static TimeSeries Priced(double[] sales) => Dated.Daily(sales).WithCovariate("price", Price);
}
