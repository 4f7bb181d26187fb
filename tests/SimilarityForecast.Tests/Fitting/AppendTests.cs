using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Fitting;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Fitting;

public class AppendTests
{
    private const double Gap = double.NaN;

    [Fact]
    public void A_column_equals_an_array_and_its_earlier_versions_stay_as_they_were() => Check.ForAll(50, random =>
    {
        List<(EntryList Column, double[] Array)> versions = [(EntryList.Empty, [])];
        for (int change = 0; change < 8; change++)
        {
            (EntryList column, double[] array) = versions[random.Next(versions.Count)];
            int start = random.Next(600);
            double[] entries = Generated.Of(random.Next(1, 300), _ => random.Next(4) == 0 ? Gap : random.NextDouble());
            double[] expected = Generated.Of(Math.Max(array.Length, start + entries.Length), i =>
                i >= start && i - start < entries.Length && !double.IsNaN(entries[i - start]) ? entries[i - start]
                : i < array.Length ? array[i] : Gap);
            versions.Add((column.With(start, entries), expected));
        }

        Assert.All(versions, version => Assert.Equal([.. version.Array, Gap], version.Column.Read(0, version.Column.Count + 1)));
    });

    [Fact]
    public void An_append_and_a_forecast_allocate_no_more_on_a_long_series()
    {
        static long Allocated(int length)
        {
            double[] covariate = Generated.Noise(2 * length, 2);
            IForecastModel model = new Naive().Fit(Dated.Hourly(Generated.Noise(length)).WithCovariate("heat", covariate));
            long before = 0;
            for (int t = length; t < length + 101; t++)
            {
                // The first append makes room for the others.
                before = t == length + 1 ? GC.GetAllocatedBytesForCurrentThread() : before;
                model.Append(new TimeSeries("load", [t], [Dated.Start.AddHours(t)]).WithCovariate("heat", covariate.AsSpan(t, 25)));
                model.Predict(24);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long few = Allocated(1000);
        Assert.InRange(Allocated(100_000), 0, 1.2 * few);
    }

    [Theory]
    [InlineData(true, 60)]
    [InlineData(true, 15)]
    [InlineData(false, 60)]
    public void Appends_across_a_change_of_the_clock_equal_a_fresh_fit(bool autumn, int minutes) => Check.ForAll(30, random =>
    {
        const int Length = 50, Ahead = 6;
        DateTime[] dates = Clock.Around(autumn ? Clock.Autumn : Clock.Spring, minutes, before: 30, Length);
        double[] WithGaps(int count) =>
            Generated.Of(count, t => t > 20 && t < Length - 1 && random.Next(5) == 0 ? Gap : random.Next(9, 99));
        (double[] values, double[] heat, double[] visitors) = (WithGaps(Length), WithGaps(Length + Ahead), WithGaps(Length));
        TimeSeries Part(int start, int end) => new TimeSeries("load", values[start..end], dates[start..end]).InZone(Clock.Berlin)
            .WithCovariate("heat", heat.AsSpan(start..(end + Ahead)))
            .WithPastCovariate("visitors", Array.ConvertAll(visitors[start..end], entry => entry + 0.5));

        var model = (SeriesModel)new Naive().Fit(Part(0, 20));
        for (int start = 20, end; start < Length; start = end)
        {
            end = Math.Min(Length, start + random.Next(1, 4));
            model.Append(Part(start, end));
        }

        Observations fresh = SeriesModel.Read(Part(0, Length)).Now;
        Assert.Equal(fresh.Values.ToArray(), model.Series.Now.Values.ToArray());
        Assert.Equal(fresh.Covariates.Select(own => own.Values), model.Series.Now.Covariates.Select(own => own.Values));
        Clock.AssertSame(Part(0, Length), model.Series());
    });

    [Fact]
    public void Of_a_repeated_hour_a_model_reads_the_first_value_and_the_first_entry()
    {
        DateTime[] hours = Clock.Around(Clock.Autumn, 60, before: 3, count: 5);
        TimeSeries Part(Range rows) => new TimeSeries("load", Generated.Of(5, t => t)[rows], hours[rows]).InZone(Clock.Berlin)
            .WithCovariate("heat", Generated.Of(5, t => 10 + t).AsSpan(rows));

        var model = (SeriesModel)new Naive().Fit(Part(..3));
        model.Append(Part(3..4));
        model.Append(Part(4..));

        Assert.Equal([0, 1, 2, 4], model.Series.Now.Values.ToArray());
        Assert.Equal([10, 11, 12, 14], model.Series.Now.Covariates[0].Values);
    }

    public static TheoryData<int, DateTime[]> Beginnings => new()
    {
        { 1, Dated.Days(5) },
        { 2, [.. new[] { 0, 2, 3, 4, 5 }.Select(hour => Dated.Start.AddHours(hour))] },
        { 1, [.. new[] { 0, 2, 4, 5, 6 }.Select(hour => Dated.Start.AddHours(hour))] },
        { 2, [.. Enumerable.Range(0, 5).Select(month => new DateTime(2021, 1, 31).AddMonths(month))] },
        { 2, [.. Enumerable.Range(0, 5).Select(step => new DateTime(2021, 2, 1).AddDays(28 * step))] },
        { 2, [.. Dated.Days(25).Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)).Skip(4)] },
        { 1, [.. Dated.Days(25).Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))] },
        { 2, Dated.Days(25)[3..] },
    };

    [Theory]
    [MemberData(nameof(Beginnings))]
    public void A_model_of_one_or_two_readings_finds_its_frequency_as_a_fresh_one_does(int fitted, DateTime[] dates)
    {
        double[] values = Generated.Noise(dates.Length);
        IForecastModel model = new Naive().Fit(new TimeSeries("s", values[..fitted], dates[..fitted]));
        for (int count = fitted + 1; count <= dates.Length; count++)
        {
            model.Append(dates[count - 1], values[count - 1]);
            Forecast fresh = new Naive().Predict(new TimeSeries("s", values[..count], dates[..count]), 3);
            Assert.Equal(3, fresh.Timestamps.Length);
            Assert.Equal(fresh.Timestamps, model.Predict(3).Timestamps);
            Assert.Equal(fresh.FilledGaps, model.Predict(3).FilledGaps);
        }
    }

    [Fact]
    public void A_model_of_one_reading_keeps_the_future_of_a_dated_covariate()
    {
        TimeSeries price = Dated.Daily([5, 6, 7, 8], "price");
        IForecastModel model = new Naive().Fit(Dated.Daily([2]).WithCovariate(price));
        model.Append(Dated.Start.AddDays(1), 3);

        Assert.Equal(price.Values, model.Series().Covariates[0].Values);
    }

    [Fact]
    public void Once_its_step_is_clear_it_refuses_a_date_between_the_steps()
    {
        IForecastModel model = new Naive().Fit(Dated.Daily([0]));
        Array.ForEach(Dated.Days(10)[1..], day => model.Append(day, day.Day));

        Assert.Contains("daily", Assert.Throws<ArgumentException>("timestamp", () => model.Append(Dated.Start.AddDays(9.5), 1)).Message);
        Assert.Equal(Dated.Days(10), model.Series().Timestamps);
    }

    [Fact]
    public void A_change_to_the_arrays_of_a_series_reaches_no_copy()
    {
        TimeSeries series = Dated.Daily([1, 2, 3]);
        TimeSeries price = Dated.Daily([7, 8, 9], "price");
        TimeSeries priced = series.WithCovariate(price);
        TimeSeries[] copies =
        [
            priced,
            series.WithCovariate("price", [7, 8, 9]),
            series.WithFlag("sale", [true, false, true]),
            series.WithHolidays([Dated.Start]),
            series.InZone(TimeZoneInfo.Utc),
            series.Fill(GapFill.Linear),
            series.WithValues(series.Values),
        ];
        TimeSeries later = copies[1].WithHolidays([Dated.Start]);

        series.Values[0] = price.Values[0] = copies[1].Covariates[0].Values[0] = -1;
        series.Timestamps[0] = price.Timestamps[0] = DateTime.MinValue;

        Assert.All(copies, copy => Assert.Equal((1, Dated.Start), (copy.Values[0], copy.Timestamps[0])));
        Assert.All([priced, later], copy => Assert.Equal([7, 8, 9], copy.Covariates[0].Values));
    }

    [Fact]
    public void A_predictor_that_wraps_AutoKnn_passes_dates_and_covariates_on()
    {
        double[] price = Generated.Noise(157, 2);
        double[] values = [.. Dated.Weeks(150).Select((value, t) => t is 60 or 135 ? Gap : value - (9 * price[t]))];
        TimeSeries series = Dated.Daily(values).WithCovariate("price", price).WithHolidays([Dated.Start.AddDays(30)]);
        var wrapper = new Wrapper(new AutoKnn());

        Forecast direct = new AutoKnn().Predict(series, 7);
        Forecast wrapped = wrapper.Predict(series, 7);

        Assert.Equal(direct.Values, wrapped.Values);
        Assert.Equal(direct.Timestamps, wrapped.Timestamps);
        Assert.Equal(direct.Moments[0].Timestamp, wrapped.Moments[0].Timestamp);
        Assert.Contains(wrapped.Inputs, input => input is { Name: "price", Weight: > 0.2 });
        Assert.Equal(
            Backtest.RollingOrigin(new AutoKnn(), series, 7, 2).Predicted,
            Backtest.RollingOrigin(wrapper, series, 7, 2).Predicted);
    }

    [Fact]
    public void A_wrapper_forecasts_the_right_steps_from_an_origin_in_a_gap()
    {
        Observations past = SeriesModel.Read(Dated.Daily([1, 2, 3, Gap, Gap, 6])).Now.Take(5);
        Assert.Equal([6, 7], default(Work).Fit(new Wrapper(new Drift()), past).Predict(past, 2, default).Values);
    }

    [Fact]
    public void Other_values_keep_everything_else_and_must_fit()
    {
        TimeSeries series = Dated.Daily([1, 2]).WithCategory("kind", ["a", "b", "a"]).InZone(Clock.Berlin);

        Clock.AssertSame(series, series.WithValues([5, 6]).WithValues([1, 2]));
        Check.Refused("values", () => series.WithValues([1]), "1 entries", "2 values");
        Check.Refused("values", () => series.WithValues([1, Math.Log(0)]), "index 1");
    }

    private sealed record Wrapper(IPredictor Inner) : ITimeSeriesPredictor
    {
        public IForecastModel Fit(ReadOnlySpan<double> series) => Inner.Fit(series);

        public Forecast PredictFrom(TimeSeries history, int horizon, CancellationToken cancellationToken)
        {
            Assert.All(history.Covariates, covariate => Assert.Equal(history.Values.Length + horizon, covariate.Values.Length));
            return Inner.Predict(history, horizon, cancellationToken);
        }
    }
}
