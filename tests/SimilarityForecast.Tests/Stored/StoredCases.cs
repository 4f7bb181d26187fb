using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Auto;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Stored;

/// <summary>Generated series that between them reach every path of AutoKnn and LearnedKnn.</summary>
internal static class StoredCases
{
    private const int Horizon = 8;

    private static readonly AutoKnn Auto = new();
    private static readonly LearnedKnn Learned = new();

    public static Dictionary<string, Func<Forecast>> All { get; } = new()
    {
        ["one value"] = () => Of(Auto, Bare([7])),
        ["five values"] = () => Of(Auto, Bare(Generated.Seasonal(5))),
        ["under two cycles"] = () => Of(new AutoKnn(12), Bare(Generated.Seasonal(20))),
        ["exact repeat"] = () => Of(Auto, Bare(Generated.Periodic(60, 5))),
        ["months"] = () => Of(Auto, Dates(Generated.Seasonal(96), t => Dated.Start.AddMonths(t))),
        ["weeks"] = () => Of(Auto, Dates(Generated.Seasonal(430, 2, 52), t => Dated.Start.AddDays(7 * t))),
        ["negative walk"] = () => Of(Auto, Bare([.. Generated.NoisyWalk(150).Select(value => value - 5)])),
        ["long walk"] = () => Of(Auto, Bare(Generated.NoisyWalk(900, 3))),
        ["chaos"] = () => Of(Auto, Bare(Logistic(1500))),
        ["days"] = () => Of(Auto, Dated.Daily(Dated.Weeks(100))),
        ["years of days"] = () => Of(Auto, Dated.Daily(Change(Dated.Weeks(900), (value, t) => value + (30 * Math.Sin(t / 58.13))))),
        ["hours"] = () => Of(Auto, Dated.Hourly(Change(Generated.Seasonal(900, 4, 24), (value, t) => value * (t / 24 % 7 < 5 ? 1 : 0.7)))),
        ["launch"] = () => Of(Auto, Dated.Daily([.. new double[90], .. Dated.Weeks(60)])),
        ["wild last value"] = () => Of(Auto, Dated.Daily([.. Dated.Weeks(450), 900])),
        ["old shock"] = () => Of(new AutoKnn(12), Bare(Change(Generated.Seasonal(120), (value, t) => t is >= 72 and < 78 ? value / 3 : value))),
        ["gaps"] = () => Of(Auto, Dated.Daily(Change(Dated.Weeks(500), (value, t) => t % 37 is 5 or 6 ? double.NaN : value))),
        ["counter"] = () => Of(Auto, Dated.Daily(Counter(120))),
        ["closed days"] = () => Of(Auto, Dated.Daily(Change(Dated.Weeks(140), (value, t) => t % 7 == 6 ? 0 : value))),
        ["intermittent"] = () => Of(Auto, Dated.Daily(Intermittent(500))),
        ["intermittent means"] = () => Of(Auto with { Point = PointForecast.Mean }, Dated.Daily(Intermittent(200))),
        ["bounded"] = () => Of(Auto with { Maximum = 122 }, Dated.Daily(Change(Dated.Weeks(80), (value, _) => Math.Min(122, value)))),
        ["weather"] = () => Of(Auto, Weather(420)),
        ["promotion"] = () => Of(Auto, Shop(1, 300)),
        ["leading orders"] = () => Of(Auto, Orders()),
        ["holidays"] = () => Of(Auto, Holidays()),
        ["bare pool"] = () => Of(Auto with { Pool = SeriesPool.From(Samples.Others(14)) }, Bare(Generated.Seasonal(70))),
        ["dated pool"] = () => Of(Auto with { Pool = Shops(120) }, Shop(0, 110)),
        ["appended"] = () => Auto.WithIntervals(0.8, 0.95).Fit(Generated.Seasonal(90).AsSpan(..70)).Appended(Generated.Seasonal(90)[70..]).Predict(Horizon),
        ["learned, too short"] = () => Of(Learned, Bare([3])),
        ["learned, bare"] = () => Of(Learned, Bare(Generated.Seasonal(200))),
        ["learned, weather"] = () => Of(Learned, Weather(200)),
        ["learned, pool"] = () => Of(Learned with { Pool = Shops(300) }, Shop(0, 300)),
        ["committee"] = () => Of(new Committee(Auto, new Theta(12)) { Combination = Combination.Validated }, Bare(Generated.Seasonal(80))),
    };

    private static Forecast Of(IPredictor predictor, TimeSeries series) => predictor.WithIntervals(0.8, 0.95).Predict(series, Horizon);

    private static TimeSeries Bare(double[] values) => new("bare", values);

    private static TimeSeries Dates(double[] values, Func<int, DateTime> date) => new("dated", values, [.. values.Select((_, t) => date(t))]);

    private static double[] Change(double[] values, Func<double, int, double> change) => [.. values.Select(change)];

    private static double[] Logistic(int length)
    {
        double x = 0.3;
        return Generated.Of(length, _ => x = 3.7 * x * (1 - x));
    }

    private static double[] Counter(int length)
    {
        double sum = 0;
        return Change(Generated.Noise(length), (noise, _) => sum += Math.Max(0, 10 * noise));
    }

    private static double[] Intermittent(int length)
    {
        var random = new Random(5);
        return Generated.Of(length, _ => random.Next(5) == 0 ? random.Next(1, 6) : 0);
    }

    private static TimeSeries Weather(int length)
    {
        double[] weather = Generated.Noise(length + Horizon, 7);
        return Dated.Daily(Change(Dated.Weeks(length), (value, t) => value + (8 * weather[t])))
            .WithCovariate("weather", weather)
            .WithCovariate("noise", Generated.Noise(length + Horizon, 8));
    }

    private static TimeSeries Orders()
    {
        double[] orders = Generated.Noise(305, 7);
        return Dated.Daily(Change(Dated.Weeks(300), (value, t) => value + (8 * orders[t]))).WithPastCovariate("orders", orders.AsSpan(5));
    }

    private static TimeSeries Holidays()
    {
        int[] days = [31, 90, 137, 201, 260, 333, 388, 423];
        return Dated.Daily(Change(Dated.Weeks(420), (value, t) => days.Contains(t) ? value / 2 : value))
            .WithHolidays(days.Select(day => Dated.Start.AddDays(day)));
    }

    private static TimeSeries Shop(int shop, int length)
    {
        double[] promotion = Generated.Of(length + Horizon, t => (t + shop) % 9 == 0 ? 1 : 0);
        double[] sales = Change(Dated.Weeks(length, shop), (value, t) => (shop + 1) * value * (1 + (promotion[t] / 2)));
        return Dated.Daily(sales, $"shop {shop}").WithCovariate("promotion", promotion);
    }

    private static SeriesPool Shops(int length) => SeriesPool.From(Enumerable.Range(0, 6).Select(shop => Shop(shop, length)));
}
