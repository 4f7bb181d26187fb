using System.Diagnostics;
using Fleet;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet;

namespace Cluster;

/// <summary>A cluster's batch forecasts beside the library's PredictMany. The client, the silo and Redis share the cores that PredictMany has alone.</summary>
internal static class Batches
{
    private const int Rounds = 4, Stored = 100;

    /// <summary>About how many milliseconds of processor time each side takes in a round.</summary>
    private const double Work = 2500;

    /// <summary>The quick ones first, whose many calls get Orleans compiled.</summary>
    private static readonly (string Name, int Horizon, Func<int, TimeSeries> Make)[] Shapes =
    [
        ("10 years of months", 12, number => Summed(number, 120, 100, month => new DateTime(2015, 1, 1).AddMonths(month))),
        ("2 weeks of hours", 24, number => Load.Hourly(number, 336)),
        ("2 years of days", 14, number => Summed(number, 730, 24, day => new DateTime(2024, 1, 1).AddDays(day))),
        ("12 weeks of hours", 24, number => Load.Hourly(number, 2016)),
        ("2 years of hours", 24, number => Load.Hourly(number, 17_520)),
    ];

    public static async Task Report(string only)
    {
        using var cluster = new LocalCluster();
        await cluster.Start(1);
        Console.WriteLine($"{MeasuredSilo.Predictor} on {Environment.ProcessorCount} cores; the sums of {Rounds} rounds in turn.");
        Console.WriteLine("| Series | Horizon | PredictMany, a second | Cluster | Share | CPU ms, PredictMany | Cluster | Share |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        foreach ((int shape, (string name, int horizon, Func<int, TimeSeries> make)) in Shapes.Where(shape => shape.Name.Contains(only, StringComparison.Ordinal)).Index())
        {
            TimeSeries[] series = [.. Enumerable.Range(shape * Stored, Stored).Select(make)];
            await Load.Store(cluster, series);
            (double Wall, double Processor) own = default, fleet = default;
            (int count, int total) = (Stored / 5, 0);

            // The rounds below 0 warm up, and find the size of a batch.
            for (int round = shape == 0 ? -8 : -3; round < Rounds; round++)
            {
                TimeSeries[] batch = [.. Enumerable.Range(0, count).Select(i => series[i % Stored])];
                var local = await Measure(() => Environment.CpuUsage.TotalTime, MeasuredSilo.Predictor.PredictMany(batch, horizon).ToAsyncEnumerable());
                var remote = await Measure(() => cluster.ProcessorTime, cluster.Client.PredictMany(batch.Select(one => one.Name), horizon));
                if (local.Sum != remote.Sum)
                {
                    throw new InvalidOperationException($"The cluster's forecasts of {name} are not the library's.");
                }

                if (round < 0)
                {
                    count = Math.Max(Stored / 5, (int)(count * 2 * Work / (local.Processor + remote.Processor)));
                    continue;
                }

                (own, fleet, total) = ((own.Wall + local.Wall, own.Processor + local.Processor), (fleet.Wall + remote.Wall, fleet.Processor + remote.Processor), total + count);
            }

            Console.WriteLine(
                $"| {name} | {horizon} | {total / own.Wall:N1} | {total / fleet.Wall:N1} | {100 * own.Wall / fleet.Wall:F0}% "
                + $"| {own.Processor / total:F2} | {fleet.Processor / total:F2} | {100 * own.Processor / fleet.Processor:F0}% |");
        }
    }

    private static TimeSeries Summed(int number, int count, int hours, Func<int, DateTime> date) =>
        new(new Meter(number).Id, [.. new Meter(number).Readings(0, count * hours).Chunk(hours).Select(part => part.Sum())], [.. Enumerable.Range(0, count).Select(date)]);

    /// <summary>The seconds and the processor's milliseconds that some results take, and the sum of their values.</summary>
    private static async Task<(double Wall, double Processor, double Sum)> Measure(Func<TimeSpan> processor, IAsyncEnumerable<SeriesResult> results)
    {
        (TimeSpan used, long start, double sum) = (processor(), Stopwatch.GetTimestamp(), 0);

        // The library's results are waited for by blocking, which must not take a thread from its own work.
        await Task.Factory.StartNew(
            async () =>
            {
                await foreach (SeriesResult result in results)
                {
                    sum += (result.Forecast ?? throw result.Error!).Values.Sum();
                }
            },
            TaskCreationOptions.LongRunning).Unwrap();
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, (processor() - used).TotalMilliseconds, sum);
    }
}
