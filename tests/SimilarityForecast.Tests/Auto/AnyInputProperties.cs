using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

public class AnyInputProperties
{
    private static readonly Func<int, DateTime>[] Calendars =
    [
        t => Dated.Start.AddSeconds(10 * t),
        t => Dated.Start.AddMinutes(15 * t),
        t => Dated.Start.AddHours(t),
        t => Dated.Start.AddHours(5 * t),
        t => Dated.Start.AddDays(t),
        t => Dated.Start.AddDays((t / 5 * 7) + (t % 5)),
        t => Dated.Start.AddDays(7 * t),
        t => Dated.Start.AddMonths(t),
        t => Dated.Start.AddMonths(3 * t),
        t => Dated.Start.AddYears(t),
        null,
    ];

    [Fact]
    public void Any_series_with_any_inputs_gets_finite_nested_bands_before_and_after_appends() => Check.ForAll(40, Try);

    [Fact]
    public void Bands_stay_nested_in_a_case_whose_forecast_lies_beyond_the_reach_of_its_scale() => Try(new Random(764));

    private static void Try(Random random)
    {
        int length = random.Next(3) switch { 0 => random.Next(1, 12), 1 => random.Next(12, 80), _ => random.Next(80, 400) };
        int horizon = random.Next(15) == 0 ? random.Next(200, 900) : random.Next(1, 20), appends = random.Next(20);
        Func<int, DateTime> date = Calendars[random.Next(Calendars.Length)];
        int inputs = random.Next(64) & random.Next(64), gaps = random.Next(3) == 0 ? random.Next(2, 12) : int.MaxValue;
        double[] Any(int count) => ((Shape)random.Next(Enum.GetValues<Shape>().Length)).Make(count, random);
        TimeSeries Make(int count, string name)
        {
            int all = count + appends + horizon;
            bool[] open = [.. Enumerable.Range(0, all).Select(_ => random.Next(6) > 0)];
            double[] values = [.. Any(count).Select((value, t) =>
                t > 2 && t < count - 1 && random.Next(gaps) == 0 ? double.NaN : (inputs & 1) > 0 && !open[t] ? 0 : value)];
            var series = new TimeSeries(name, values, date is null ? null : [.. Enumerable.Range(0, count).Select(date)]);
            series = (inputs & 1) > 0 ? series.WithFlag("open", open) : series;
            series = (inputs & 2) > 0 ? series.WithCovariate("any", Any(all)) : series;
            series = (inputs & 4) > 0 ? series.WithCovariate("echo", [.. values, .. Any(all - count)]) : series;
            series = (inputs & 8) > 0 ? series.WithPastCovariate("past", [.. Any(count).Select(value => -value - 1)]) : series;
            string[] Kinds() => [.. open.Select((_, t) => $"k{random.Next(t < count ? 2 : 3)}")];
            series = (inputs & 16) > 0 ? series.WithCategory("kind", Kinds()) : series;
            return (inputs & 32) > 0 && date is not null ? series.WithHolidays(Enumerable.Range(0, 40).Select(i => date(9 * i))) : series;
        }

        TimeSeries own = Make(length, "own");
        SeriesPool pool = random.Next(5) > 0 || length < 8 ? null
            : SeriesPool.From([own, .. Enumerable.Range(0, date is null ? 12 : 4).Select(i => Make(random.Next(8, 60), $"other {i}"))]);
        PointForecast point = random.Next(3) == 0 ? PointForecast.Mean : PointForecast.Median;
        IPredictor predictor =
            random.Next(3) == 0 ? new LearnedKnn { Pool = pool, Point = point } : new AutoKnn { Pool = pool, Point = point };
        IForecastModel model = predictor.WithIntervals(0.5, 0.95).Fit(own);

        AssertSound(model.Predict(horizon));
        if (length > 7)
        {
            AssertSound(model.Appended(Any(appends)).Predict(horizon));
        }
    }

    private static void AssertSound(Forecast forecast)
    {
        double[] numbers =
        [
            .. forecast.Numbers(),
            .. forecast.Adjustment,
            .. forecast.Inputs.Select(input => input.Weight),
            .. forecast.Explain().Effects.SelectMany(effect => effect.Values),
            .. forecast.Neighbors.Take(2).SelectMany(step => step.Select(neighbor => neighbor.Next + neighbor.Adjustment)),
        ];
        Assert.DoesNotContain(numbers, number => !double.IsFinite(number));
        (PredictionInterval inner, PredictionInterval outer) = (forecast.Intervals[0], forecast.Intervals[1]);
        Assert.All(Enumerable.Range(0, forecast.Values.Length), step =>
        {
            double[] rising = [outer.Lower[step], inner.Lower[step], forecast.Values[step], inner.Upper[step], outer.Upper[step]];
            Assert.Equal(rising.Order(), rising);
        });
    }
}
