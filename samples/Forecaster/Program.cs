using System.Globalization;
using SimilarityForecast;

using var example = new StreamReader(typeof(Program).Assembly.GetManifestResourceStream("AirPassengers.csv")!);
double[] passengers =
    [.. example.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture))];

Console.Error.WriteLine("AirPassengers: monthly airline passengers in thousands, from Box and Jenkins, Time Series Analysis (series G).");
Console.WriteLine(new KnnTspi(window: 12, neighbors: 3).Predict(passengers, horizon: 12));
