// Draws each kind of chart into a folder. The pictures in the docs are made by
//   dotnet run samples/charts.cs -- samples/AirPassengers.csv docs/images
#:project ../src/SimilarityForecast.Data/SimilarityForecast.Data.csproj
#:project ../src/SimilarityForecast.Plots/SimilarityForecast.Plots.csproj
#:property PublishAot=false

using SimilarityForecast;
using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Plots;

if (args is not [string input, string folder])
{
    Console.Error.WriteLine(
        "Give a file with twelve years of monthly values that lies beside cafe.csv and shop.csv, and a folder for the charts.");
    return 1;
}

TimeSeries series = SeriesFile.Read(input).Series[0];
double[] values = series.Values;
var knn = new KnnTspi(window: 12, neighbors: 3);
Forecast automatic = new AutoKnn().WithIntervals(0.8, 0.95).Predict(series, 12);

// One series cut at the end of each of eight years stands in for eight series.
ComparisonResult comparison = Comparison.Run(
    [
        new("AutoKnn", new AutoKnn(12)),
        new("KnnTspi", knn),
        new("KnnTsp", new KnnTsp(12, 3)),
        new("Theta", new Theta(12)),
        new("SeasonalNaive", new SeasonalNaive(12)),
        new("Naive", new Naive()),
    ],
    Enumerable.Range(0, 8).Select(years => new ComparisonSeries($"{years} years back", values.AsSpan(..^(12 * years)), horizon: 12)));

SeriesFile cafe = SeriesFile.Read(Path.Combine(Path.GetDirectoryName(input)!, "cafe.csv"));
TimeSeries sales = cafe["sales"].WithCovariate(cafe["temperature"]).WithHolidays(Holidays.Of("DE"));

Forecast fortnight = new AutoKnn().WithIntervals(0.8, 0.95).Predict(sales, 14);

SeriesFile shop = SeriesFile.Read(Path.Combine(Path.GetDirectoryName(input)!, "shop.csv"));
TimeSeries Item(string name) => shop[$"{name}: units"].WithCovariate("promotion", shop[$"{name}: promotion"].Values);
HierarchyForecast plan = Hierarchy.Of([Item("spaghetti"), Item("penne"), Item("fusilli"), Item("orzo")]).Predict(new AutoKnn(), 14);

Directory.CreateDirectory(folder);
Save("cafe", Chart.Forecast(sales, fortnight));
Save("paths", Chart.Paths(sales, fortnight));
Save("effects", Chart.Effects(sales, fortnight));
Save("covariates", Chart.Covariates(sales, fortnight));
Save("hierarchy", Chart.Hierarchy(plan));
Save("neighbors", Chart.Neighbors(series, knn.Predict(series, 12)));
Save("moments", Chart.Neighbors(series, automatic));
Save("similar", Chart.Similar(cafe["sales"].FindSimilar(start: 420, length: 21, count: 3)));
Save("forecast", Chart.Forecast(series, automatic));
Save("backtest", Chart.Backtest(Backtest.RollingOrigin(knn, series, horizon: 12, origins: 3), new() { History = 48 }));
Save("tuning", Chart.Tuning(Tuner.Holdout(knn, values, maxWindow: 23, horizon: 12)));
Save("radar", Chart.Radar(comparison));
Save("critical-difference", Chart.CriticalDifference(comparison.Mcpm));
return 0;

void Save(string name, Chart chart) => chart.Save(Path.Combine(folder, name + ".svg"));
