// A whole app in one file: forecasts the first series of a file, and draws it.
//   dotnet run samples/forecast.cs -- samples/AirPassengers.csv forecast.svg
#:project ../src/SimilarityForecast.Data/SimilarityForecast.Data.csproj
#:project ../src/SimilarityForecast.Plots/SimilarityForecast.Plots.csproj
#:property PublishAot=false

using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Plots;

if (args is not [string input, string chart])
{
    Console.Error.WriteLine("Give a file of values, and a name that ends in .svg for the chart.");
    return 1;
}

TimeSeries series = SeriesFile.Read(input).Series[0];
Forecast forecast = new AutoKnn().WithIntervals(0.8, 0.95).Predict(series, horizon: 12);
Console.WriteLine(series);
Console.WriteLine(forecast);
Chart.Forecast(series, forecast).Save(chart);
return 0;
