using Microsoft.Extensions.Hosting;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet;

namespace Fleet;

/// <summary>A whole fleet in one process.</summary>
internal static class Demo
{
    private const int Meters = 10, History = 4 * 7 * 24, Streamed = 24;

    public static async Task<int> Run(Ports ports, int horizon, CancellationToken cancellationToken)
    {
        Console.WriteLine("One silo in this process, with storage in memory: nothing is kept when it ends.");
        using IHost silo = Hosts.InMemory(ports);
        await silo.StartAsync(cancellationToken);
        IGrainFactory client = silo.Grains();
        Meter[] meters = [.. Enumerable.Range(1, Meters).Select(number => new Meter(number))];

        IReadOnlyList<AppendFailure> failures = await client.AppendMany(
            meters.Select(meter => new TimeSeries(meter.Id, meter.Readings(0, History), Meter.Hours(0, History))), cancellationToken: cancellationToken);
        Console.WriteLine($"Loaded {History} hours of {Meters - failures.Count} generated meters.");

        for (int hour = History; hour < History + Streamed; hour++)
        {
            await Task.WhenAll(meters.Select(meter => client.GetGrain<ISeriesGrain>(meter.Id).Append(Meter.Hours(hour, 1), meter.Readings(hour, 1))));
        }

        Console.WriteLine($"Streamed {Streamed} more hours in, a reading at a time.");
        Console.WriteLine();
        Console.WriteLine($"{"Meter",-9} {"Next hour",9} {"80% band",14} {$"kWh in {horizon} h",12} {"Actual",8}  Most like");
        await foreach (SeriesResult result in client.PredictMany(meters.Select(meter => meter.Id), horizon, cancellationToken: cancellationToken))
        {
            Meter meter = meters[result.Index];
            Forecast forecast = result.Forecast ?? throw result.Error!;
            string band = $"{forecast.Intervals[0].Lower[0]:F2} to {forecast.Intervals[0].Upper[0]:F2}", like = forecast.Moments is [var heaviest, ..] ? $"{heaviest.Timestamp:ddd d MMM HH:mm}" : "";
            Console.WriteLine($"{meter.Id,-9} {forecast.Values[0],9:F2} {band,14} {forecast.Values.Sum(),12:F1} {meter.Readings(History + Streamed, horizon).Sum(),8:F1}  {like}");
        }

        await silo.StopAsync(CancellationToken.None);
        return 0;
    }
}
