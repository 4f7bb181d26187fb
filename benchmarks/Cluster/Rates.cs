using Fleet;
using SimilarityForecast.Fleet;

namespace Cluster;

/// <summary>Appends and forecasts a second, and bytes a series, for one silo and two.</summary>
internal static class Rates
{
    /// <summary>Two weeks, so that 100,000 series fit on a small machine. The length benchmark gives what each further value adds.</summary>
    private const int Hours = 336;

    private const int Horizon = 24, Appenders = 128, ForecastsForCore = 4;

    /// <summary>Processor time, of the warm-up for each silo and of the measurement.</summary>
    private static readonly TimeSpan Work = TimeSpan.FromSeconds(10);

    public static async Task Report(int[] counts)
    {
        Console.WriteLine($"Series of {Hours} hours, all in memory, on {Environment.ProcessorCount} cores. Times are in ms.");
        Console.WriteLine("| Silos | Series | Appends/s | 99% | CPU | Forecasts/s | 99% | CPU | Bytes in Redis | In a silo |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (int silos in (int[])[1, 2])
        {
            using var cluster = new LocalCluster();
            await cluster.Start(silos);
            (long Redis, long Silos) empty = await cluster.Memory();
            List<int> lengths = [];
            foreach (int count in counts)
            {
                await Load.Store(cluster, Enumerable.Range(lengths.Count, count - lengths.Count).Select(number => Load.Hourly(number, Hours)), Appenders);
                lengths.AddRange(Enumerable.Repeat(Hours, count - lengths.Count));
                (long Redis, long Silos) full = await cluster.Memory();

                // A prime stride visits all series in a scattered order, so no two calls under way meet in one.
                int Pick(int call) => (int)(call * 7919L % count);
                Load appends = await Measure(cluster, count > counts[0], Math.Min(Appenders, count), call => Load.Append(cluster, Pick(call), lengths[Pick(call)]++));
                Load forecasts = await Measure(
                    cluster, count > counts[0], ForecastsForCore * Environment.ProcessorCount, call => cluster.Client.GetGrain<ISeriesGrain>(new Meter(Pick(call)).Id).Predict(Horizon));
                Console.WriteLine($"| {silos} | {count:N0} | {appends} | {forecasts} | {(full.Redis - empty.Redis) / count:N0} | {(full.Silos - empty.Silos) / count:N0} |");
            }
        }
    }

    private static async Task<Load> Measure(LocalCluster cluster, bool isWarm, int concurrency, Func<int, Task> call)
    {
        Load warm = await Load.Run(cluster, concurrency, isWarm ? Work / 10 : Work * cluster.Silos.Count, call);
        return await Load.Run(cluster, concurrency, Work, number => call(warm.Calls + number));
    }
}
