using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Futures;

public class ScenarioTests
{
    /// <summary>The width of the standard normal distribution's 80% range.</summary>
    private const double NormalRange = 2 * 1.2815516;

    private static readonly IPredictor Auto = new AutoKnn().WithIntervals(0.8);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_total_of_independent_noise_grows_with_the_root_of_the_steps(int seed)
    {
        Scenarios futures = new MovingAverage(500).WithIntervals(0.8).Predict(Generated.Noise(3000, seed), 16).Simulate();
        Assert.InRange(Range(futures.Total()) / (NormalRange * Math.Sqrt(16)), 0.8, 1.25);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_total_of_a_random_walk_has_the_variance_of_its_sum_of_squares(int seed)
    {
        double level = 1000;
        double[] walk = Array.ConvertAll(Generated.Noise(3000, seed), step => level += step);
        Forecast forecast = new Naive().WithIntervals(0.8).Predict(walk, 12);

        // Steps i and j of a walk have a correlation of the root of i / j, whatever the widths that the bands gave them.
        double[] widths = [.. forecast.Intervals[0].Upper.Zip(forecast.Intervals[0].Lower, (upper, lower) => upper - lower)];
        double variance = widths.SelectMany((one, i) => widths.Select((other, j) =>
            one * other * Math.Sqrt((Math.Min(i, j) + 1.0) / (Math.Max(i, j) + 1)))).Sum();
        Assert.InRange(Range(forecast.Simulate().Total()) / Math.Sqrt(variance), 0.93, 1.07);
        Assert.InRange(Range(forecast.Simulate().Total()) / (NormalRange * Math.Sqrt(12 * 13 * 25 / 6.0)), 0.65, 1.45);
    }

    [Fact]
    public void The_peak_of_independent_steps_passes_a_quantile_as_often_as_any_of_them_does()
    {
        Forecast forecast = new MovingAverage(500).WithIntervals(0.8).Predict(Generated.Noise(3000, 4), 10);
        double[] limits = forecast.Quantile(0.9);
        Distribution excess = forecast.Simulate().Of(path => path.Zip(limits, (value, limit) => value - limit).Max());
        Assert.Equal(1 - Math.Pow(0.9, 10), excess.ProbabilityAbove(0), 0.06);
    }

    [Fact]
    public void A_horizon_longer_than_the_series_still_tells_a_walk_from_noise()
    {
        double level = 0;
        double[] noise = Generated.Noise(300, 5), walk = Array.ConvertAll(noise, step => level += step);
        Assert.InRange(ShareOfSummedRanges(new Naive().WithIntervals(0.8).Predict(walk, 400)), 0.8, 0.95);
        Assert.InRange(ShareOfSummedRanges(new MovingAverage(100).WithIntervals(0.8).Predict(noise, 400)), 0.03, 0.4);
    }

    [Fact]
    public void Each_step_keeps_the_forecasts_own_distribution()
    {
        Forecast forecast = Auto.Predict(Dated.Daily(Dated.Weeks(300)), 10);
        Scenarios futures = forecast.Simulate();
        Assert.Equal(1000, futures.Paths.Count);
        foreach (double probability in (double[])[0.0105, 0.1005, 0.5005, 0.7705, 0.9895])
        {
            double[] expected = forecast.Quantile(probability);
            Check.Close(
                expected, [.. Enumerable.Range(0, 10).Select(step => futures.Total(step..(step + 1)).Quantile(probability))], 1e-9);
            Check.Close(expected, [.. Enumerable.Range(0, 10).Select(step => forecast.DistributionAt(step).Quantile(probability))], 1e-9);
            Assert.Equal(1 - probability, forecast.DistributionAt(3).ProbabilityAbove(expected[3]), 1e-9);
        }

        Assert.Equal(futures.Paths.Average(path => path[3]), forecast.DistributionAt(3).Mean, 1e-9);
    }

    [Fact]
    public void A_steps_tail_goes_on_past_the_paths()
    {
        Forecast forecast = Auto.Predict(Dated.Daily(Dated.Weeks(300)), 3);
        Assert.Equal(1e-6, forecast.DistributionAt(0).ProbabilityAbove(forecast.Quantile(1 - 1e-6)[0]), 1e-9);
        Assert.Equal(1, forecast.DistributionAt(0).ProbabilityAbove(double.NegativeInfinity));
        Assert.Equal(0, forecast.DistributionAt(0).ProbabilityAbove(double.PositiveInfinity));
    }

    [Fact]
    public void Totals_peaks_and_any_measure_are_those_of_the_paths()
    {
        Scenarios futures = Auto.Predict(Dated.Weeks(200), 9).Simulate();
        double[] totals = [.. futures.Paths.Select(path => path[2..7].Sum()).Order()];
        Assert.Equal(totals[949], futures.Total(2..^2).Quantile(0.95), 1e-9);
        Assert.Equal(totals.Average(), futures.Total(2..7).Mean, 1e-9);
        Assert.Equal(0.1, futures.Total(2..7).ProbabilityAbove((totals[899] + totals[900]) / 2));
        Assert.Equal(futures.Paths.Average(path => path.Max()), futures.Peak().Mean, 1e-9);
        Assert.Equal(futures.Peak(..3).Quantile(0.3), futures.Of(path => path[..3].Max()).Quantile(0.3));
    }

    [Fact]
    public void Paths_are_the_same_at_every_call_whatever_a_caller_does_to_them()
    {
        Forecast forecast = Auto.Predict(Dated.Weeks(200), 5);
        Scenarios first = forecast.Simulate();
        first.Of(path => path[0] = 0);
        double[][] paths = [.. first.Paths.Select(path => path.ToArray())];
        Array.Clear(first.Paths[0]);
        Assert.Equal(paths, Auto.Predict(Dated.Weeks(200), 5).Simulate().Paths);
        Assert.Equal(paths, forecast.Simulate().Paths);
    }

    [Fact]
    public void Counts_stay_whole_and_closed_days_stay_at_zero()
    {
        var random = new Random(1);
        Forecast forecast = Auto.Predict(Dated.Daily(Generated.Of(280, t => t % 7 == 6 ? 0 : random.Next(6))), 14);
        IReadOnlyList<double[]> paths = forecast.Simulate().Paths;
        Assert.All(paths.SelectMany(path => path), value => Assert.True(double.IsInteger(value) && !double.IsNegative(value)));
        Assert.All(paths, path => Assert.Equal((0, 0), (path[6], path[13])));
        Assert.Contains(paths, path => path[0] > 3);
        Assert.Equal(0, forecast.DistributionAt(6).ProbabilityAbove(0));
        Assert.Equal(paths.Count(path => path[0] > 2) / 1000.0, forecast.DistributionAt(0).ProbabilityAbove(2), 0.002);
    }

    [Fact]
    public void Paths_keep_to_a_maximum()
    {
        double[] percents = Array.ConvertAll(Generated.Noise(200, 1), noise => Math.Min(100, 98 + (2 * noise)));
        Assert.Equal(100, new AutoKnn { Maximum = 100 }.WithIntervals(0.8).Predict(percents, 8).Simulate().Paths.Max(path => path.Max()));
    }

    [Fact]
    public void A_counters_paths_never_fall_and_its_steps_keep_their_distribution()
    {
        (var random, double reading) = (new Random(2), 0);
        Forecast forecast = Auto.Predict(Generated.Of(300, _ => reading += 10 * random.NextDouble()), 12);
        Scenarios futures = forecast.Simulate();
        Assert.All(futures.Paths, path => Assert.Equal([reading, .. path], path.Append(reading).Order()));
        Assert.Equal(forecast.Quantile(0.1005)[11], futures.Total(11..).Quantile(0.1005), 1e-9);
        Assert.Equal(forecast.Quantile(0.1005)[11], forecast.DistributionAt(11).Quantile(0.1005), 1e-9);
    }

    [Fact]
    public void A_dated_path_repeats_what_followed_its_date()
    {
        double[] values = Dated.Weeks(700);
        Array.ForEach([560, 561, 562], t => values[t] += 15);
        Scenarios futures = Auto.Predict(Dated.Daily(values), 7).Simulate();
        double[] path = futures.Paths[futures.Origins.ToList().IndexOf(Dated.Start.AddDays(559))];
        Assert.All([0, 1, 2], step => Assert.InRange(futures.Total(step..(step + 1)).ProbabilityAbove(path[step]), 0, 0.01));
        Assert.Contains(null, futures.Origins);
        Assert.All(Auto.Predict(values, 7).Simulate().Origins, origin => Assert.Null(origin));
    }

    [Fact]
    public void The_steps_of_a_day_with_a_repeated_hour_are_the_users()
    {
        DateTime[] hours =
            [.. Enumerable.Range(0, 500).Select(hour => new DateTime(2024, 10, 26, 20, 0, 0, DateTimeKind.Utc).AddHours(hour - 499))];
        TimeSeries load = new TimeSeries("load", Dated.Weeks(500), hours).InZone(TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"));
        Forecast forecast = Auto.Predict(load, 30);
        Scenarios futures = forecast.Simulate();
        Check.Close(forecast.Quantile(0.9005), [.. Enumerable.Range(0, 30)
            .Select(step => futures.Total(step..(step + 1)).Quantile(0.9005))], 1e-9);
        Assert.Equal(forecast.Quantile(0.9)[29], forecast.DistributionAt(29).Quantile(0.9), 1e-9);

        // The first step is 23:00 on Saturday, and Sunday has 25 hours.
        Assert.Equal(futures.Total(1..26).Mean, forecast.Resample(Frequency.Daily).Values[1], 1e-6);
    }

    [Fact]
    public void Any_series_gives_finite_paths() => Check.ForAll(60, random =>
    {
        Shape shape = Enum.GetValues<Shape>()[random.Next(Enum.GetValues<Shape>().Length)];
        Forecast forecast = new Naive().WithIntervals(0.9)
            .Predict(shape.Make(random.Next(1, random.Next(2, 200)), random), random.Next(1, 30));
        Scenarios futures = forecast.Simulate();
        Assert.All(futures.Paths, path => Assert.True(path.Length == forecast.Values.Length && Array.TrueForAll(path, double.IsFinite)));
        Assert.True(double.IsFinite(futures.Total().Mean) && double.IsFinite(forecast.DistributionAt(0).Mean));
    });

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        Forecast plain = new Naive().Predict([1, 2, 3], 2), banded = new Naive().WithIntervals(0.8).Predict([1, 2, 3], 5);
        Assert.Contains(
            "WithIntervals", Assert.Throws<InvalidOperationException>(() => plain.Simulate()).Message, StringComparison.Ordinal);
        Assert.Contains(
            "WithIntervals", Assert.Throws<InvalidOperationException>(() => plain.DistributionAt(0)).Message, StringComparison.Ordinal);
        Check.Refused("step", () => banded.DistributionAt(5), "is 5", "0 to 4");
        Check.Refused("steps", () => banded.Simulate().Total(..6), "0..6", "0..5");
        Check.Refused("steps", () => banded.Simulate().Peak(^6..), "^6..^0");
        Check.Refused("steps", () => banded.Simulate().Total(2..2), "at least one step");
        Check.Refused("probability", () => banded.Simulate().Total().Quantile(95), "is 95");
        Check.Refused("limit", () => banded.DistributionAt(0).ProbabilityAbove(double.NaN), "NaN");
        Check.Refused("measure", () => banded.Simulate().Of(_ => double.NaN), "NaN", "path 0");
        Forecast far = new Naive().WithIntervals(0.8).Predict([1, 2, 3], 50_001);
        Assert.Contains("at most 50000", Assert.Throws<InvalidOperationException>(() => far.Simulate()).Message, StringComparison.Ordinal);
        Assert.Throws<OperationCanceledException>(() => banded.Simulate(new CancellationToken(canceled: true)));
    }

    private static double Range(Distribution distribution) => distribution.Quantile(0.9) - distribution.Quantile(0.1);

    private static double ShareOfSummedRanges(Forecast forecast) =>
        Range(forecast.Simulate().Total()) / (forecast.Quantile(0.9).Sum() - forecast.Quantile(0.1).Sum());
}
