using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using SimilarityForecast.Baselines;
using SimilarityForecast.Ensembles;

namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class WireTests(SharedCluster cluster)
{
    private static readonly Dictionary<string, Func<Forecast>> Forecasts = new()
    {
        ["bare values"] = () => new KnnTspi(12, 3).Predict(Readings(0, 600), 40),
        ["weighted neighbors"] = () => new KnnTspi(12, 5) { Ensemble = EnsembleFunction.InverseDistance }.Predict(Hourly(0, 3000), 40),
        ["no neighbors"] = () => new Theta().WithIntervals(0.5, 0.9).Predict(Hourly(0, 100), 5),
        ["leading gaps without dates"] = () => new KnnTsp(4, 2).Predict(new TimeSeries("x", [Gap, Gap, .. Readings(0, 50), Gap, .. Readings(51, 9)]), 3),
        ["a committee"] = () => new Committee(new KnnTspi(24, 3), new SeasonalNaive(24), new AutoKnn()).Predict(Hourly(0, 200), 4),
        ["closed hours"] = () => new AutoKnn().WithIntervals(0.8).Predict(new TimeSeries("x", [.. Readings(0, 300).Select((value, t) => t % 24 < 6 ? 0 : value)], Hours(0, 300)), 14),
        ["the hour that is skipped"] = () => new AutoKnn { Maximum = 26 }.WithIntervals(0.8).Predict(Zoned(500, 218), 6),
        ["the hour that repeats"] = () => new KnnTspi(24, 3).WithIntervals(0.8).Predict(Zoned(5500, 257), 8),
        ["covariates"] = () => new AutoKnn().Predict(Hourly(0, 500).WithCovariate("t", Readings(0, 560, 1)).WithPastCovariate("v", Readings(0, 500, 2)), 40),
        ["a pool"] = () => new AutoKnn { Pool = SeriesPool.From(Enumerable.Range(1, 5).Select(seed => Hourly(-200, 300, $"m{seed}", seed))) }.Predict(Hourly(0, 100, "own"), 5),
        ["learned"] = () => new LearnedKnn().WithIntervals(0.8).Predict(Zoned(200, 518).WithCovariate("t", Readings(0, 530, 1)), 6),
        ["learned from a pool"] = () => new LearnedKnn { Pool = SeriesPool.From(Enumerable.Range(1, 6).Select(seed => Hourly(-50, 150, $"m{seed}", seed))) }.Predict(Hourly(0, 100, "own"), 3),
        ["counts"] = () => new AutoKnn().WithIntervals(0.8)
            .Predict(new TimeSeries("x", [.. Readings(0, 300).Select(value => Math.Floor(value % 3))], Hours(0, 300)), 5),
        ["a long series with categories"] = () => new AutoKnn().WithIntervals(0.8)
            .Predict(Hourly(0, 3000).WithCategory("shift", Enumerable.Range(0, 3030).Select(t => $"s{t / 7 % 3}")), 30),
        ["days of hours"] = () => new SeasonalNaive(24).WithIntervals(0.8).Predict(Zoned(5500, 257), 60).Resample(Frequency.Daily),
        ["an item of a hierarchy"] = () => Hierarchy.Of([Hourly(0, 200, "a"), Hourly(0, 198, "b", 2)]).Predict(new AutoKnn(), 3).Items[1],
        ["a user's own"] = () => new Forecast([1, 2], [[default, new(-5, double.NaN, -0.0, 4) { Series = 3, Timestamp = Hour(1), Weight = 0.5, Adjustment = 2, Length = 7 }], []]),
    };

    public static TheoryData<string> Kinds => [.. Forecasts.Keys];

    private Serializer Serializer => cluster.Silo.GetRequiredService<Serializer>();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_forecast_crosses_whole_and_can_be_sent_on(string kind)
    {
        Forecast forecast = Forecasts[kind](), received = Send(forecast);
        Same.Forecasts(forecast, received);
        Same.Forecasts(forecast, Send(received));
        Assert.Same(forecast, cluster.Silo.GetRequiredService<DeepCopier>().Copy(forecast));
    }

    /// <summary>A new name here needs its place in the package's Wire folder first, and a case above that sets it.</summary>
    [Theory]
    [InlineData("Forecast", "Dates Distribution Explanation FilledGaps Notes Values _momentWeights _neighbors")]
    [InlineData("ForecastDates", "Steps Timestamps Zone")]
    [InlineData("PredictiveDistribution", "Bounds Dependence Errors Intervals Paths Quantiles")]
    [InlineData("Explanation", "Adjustment Basis Effects Inputs Members Method Neighbors Past Period Seasons Split Window")]
    [InlineData("StepDependence", "IsWhole Model Rows Seed")]
    [InlineData("ErrorRow", "Errors Origin Path Share")]
    [InlineData("Note", "Text")]
    [InlineData("Neighbor", "Adjustment Distance Last Length Next Series Start Timestamp Weight")]
    [InlineData("MemberForecast", "Forecast Name Weight")]
    [InlineData("PredictionInterval", "Level Lower Upper")]
    [InlineData("Share", "Name Weight")]
    [InlineData("Bounds", "Closed Least Most NeverFalls")]
    [InlineData("QuantileFunction", "Fill IsRounded Steps")]
    [InlineData("Past", "Iterated Pool PoolCount Series Weigh WholeFrom")]
    [InlineData(
        "Data.TimeSeries",
        "AsCovariate Categories Holidays KeepsLastOffset Name Sources Spacing Timestamps Values Warnings Zone "
            + "_absentDates _covariates _gaps")]
    [InlineData("Data.CovariateSource", "Categories Dated IsKnownAhead Name Values")]
    public void Nothing_has_been_added_that_the_wire_does_not_carry(string type, string carried) => Assert.Equal(
        carried,
        string.Join(' ', typeof(Forecast).Assembly.GetType($"SimilarityForecast.{type}").GetFields(BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.Public)
            .Select(field => field.Name.TrimStart('<').Split('>')[0]).Order(StringComparer.Ordinal)));

    [Fact]
    public void The_comparison_sees_a_difference_deep_in_a_forecast()
    {
        Forecast forecast = new KnnTspi(12, 1).Predict(Readings(0, 100), 1);
        Assert.Equal(".Neighbors[0] has 2 items, not 1", Same.Difference(new Forecast([1], [[default]]), new Forecast([1], [[default, default]])));
        Assert.StartsWith(".Moments[0].Window has 0 items", Same.Difference(forecast, new Forecast(forecast.Values, forecast.Neighbors)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_forecast_that_has_crossed_gives_the_same_totals_by_period_or_says_that_it_cannot()
    {
        Forecast forecast = new SeasonalNaive(24).WithIntervals(0.8).Predict(Zoned(0, 7300), 200), received = Send(forecast);
        Assert.Equal(forecast.Resample(Frequency.Monthly).ToString(), received.Resample(Frequency.Monthly).ToString());
        Assert.Single(forecast.Resample(Frequency.Yearly).Values);
        Exception refusal = Assert.Throws<InvalidOperationException>(() => received.Resample(Frequency.Yearly));
        Assert.Contains("latest 768 values", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_forecast_takes_along_only_what_it_points_to() =>
        Assert.InRange(Serializer.SerializeToArray(new KnnTspi(24, 3).Predict(Hourly(0, 100_000), 4)).Length, 1, 20_000);

    [Fact]
    public void A_forecast_too_large_for_a_message_says_so()
    {
        Neighbor[][] lists = [.. Enumerable.Range(0, 2).Select(k => Enumerable.Range(k, 1000).Select(i => new Neighbor(i, i, i, i) { Series = i }).ToArray())];
        var forecast = new Forecast(new double[2100], [.. Enumerable.Range(0, 2100).Select(step => lists[step % 2])]);
        Assert.Contains("horizon is 2100", Assert.Throws<ArgumentException>(() => Send(forecast)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_series_crosses_whole()
    {
        TimeSeries[] all =
        [
            new("empty", []),
            Hourly(0, 60).Resample(Frequency.Daily, Aggregate.Sum),
            new TimeSeries("undated", [1, Gap, 3]).WithCovariate("x", [4, 5, 6, 7]),
            new("irregular", [1, 2, 3], [DateTime.MinValue, Hour(0), DateTime.MaxValue]),
            Zoned(700, 50).WithCovariate(new TimeSeries("t", Readings(0, 100, 1), Utc(Hours(690, 100)))).WithHolidays([Hour(24)]),
        ];
        Assert.All(all, series => Same.Series(series, Send(series)));
    }

    [Fact]
    public void Labels_cross_with_a_covariate_and_with_a_column_that_is_to_be_one()
    {
        var words = new TimeSeries("kind", [0, 1, 0], Hours(0, 3)) { Categories = ["0", "a"] };
        var numbers = new TimeSeries("kind", [0, Gap, 0], Hours(0, 3)) { AsCovariate = words };
        TimeSeries[] all =
        [
            Send(Hourly(0, 3).WithCategory("kind", ["0", "a", "0"])),
            Hourly(0, 3).WithCovariate(Send(words)),
            Hourly(0, 3).WithCovariate(Send(numbers)),
        ];
        Assert.All(all, series => Assert.Equal(["0", "a", "0"], series.Covariates[0].Values.Select(code => Label(series, code))));

        static string Label(TimeSeries series, double code) => series.Covariates[0].Categories[(int)code];
    }

    [Fact]
    public async Task A_forecast_is_the_predictors_own_on_the_stored_series_whether_or_not_the_grain_has_slept()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.AppendHours(0, 120);
        for (int length = 121; length < 150; length += 9)
        {
            await meter.AppendHours(0, length);
            Forecast expected = cluster.Predictor.Predict(Hourly(0, length, id), 3);
            Same.Forecasts(expected, await meter.Predict(3));
            await Cluster.Sleep(meter);
            Same.Forecasts(expected, await cluster.Silo.GetRequiredService<IGrainFactory>().GetGrain<ISeriesGrain>(id).Predict(3));
        }
    }

    private static TimeSeries Zoned(int start, int count) => new TimeSeries("zoned", Readings(start, count), Utc(Hours(start, count))).InZone(Berlin);

    private T Send<T>(T value) => Serializer.Deserialize<T>(Serializer.SerializeToArray(value));
}
