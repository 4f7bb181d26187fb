using System.Diagnostics;
using Fleet;
using SimilarityForecast.Fleet;

namespace Cluster;

/// <summary>What the length of a series costs: in the time of an append, and in bytes.</summary>
internal static class Lengths
{
    /// <summary>Once round the head's recent rows, so that each length pays for moving them to a chunk.</summary>
    private const int Appends = 129;

    private const int Rounds = 10, TwoYears = 17_520, Meters = 500;

    public static async Task Report()
    {
        using var cluster = new LocalCluster();
        await cluster.Start(1);
        int number = 0;
        Console.WriteLine("| An append, ms | At 100 values | At 100,000 | Ratio |");
        Console.WriteLine("|---|--:|--:|--:|");
        foreach (bool asleep in (bool[])[false, true])
        {
            // The two lengths take turns call by call, so that both meet the same machine. The first round warms up.
            (double few, double many) = (0, 0);
            for (int round = 0; round <= Rounds; round++, number += 2)
            {
                (few, many) = round == 1 ? (0, 0) : (few, many);
                await Load.Store(cluster, [Load.Hourly(number, 100), Load.Hourly(number + 1, 100_000)]);
                for (int i = 0; i < Appends; i++)
                {
                    few += await Time(cluster, number, 100 + i, asleep);
                    many += await Time(cluster, number + 1, 100_000 + i, asleep);
                }
            }

            Console.WriteLine($"| {(asleep ? "to a grain that sleeps" : "to a grain in memory")} | {few / Rounds / Appends:F2} | {many / Rounds / Appends:F2} | {many / few:F2} |");
        }

        await cluster.Sleep();
        (long Redis, long Silos) before = await cluster.Memory();
        await Load.Store(cluster, Enumerable.Range(number, Meters).Select(meter => Load.Hourly(meter, TwoYears)));
        foreach (int meter in Enumerable.Range(number, Meters))
        {
            await cluster.Client.GetGrain<ISeriesGrain>(new Meter(meter).Id).Read();
        }

        (long Redis, long Silos) after = await cluster.Memory();
        Console.WriteLine();
        Console.WriteLine($"{TwoYears:N0} values take {(after.Redis - before.Redis) / Meters:N0} bytes in Redis, and {(after.Silos - before.Silos) / Meters:N0} in a silo that has read them.");

        int hour = TwoYears;
        List<Load> woken = [];
        for (int round = 0; round < Rounds; round++, hour++)
        {
            await cluster.Sleep();
            woken.Add(await Load.Run(cluster, 128, Child.Patience, call => Load.Append(cluster, number + call, hour), Meters));
        }

        Console.WriteLine($"An append that wakes such a series takes {woken.Select(load => load.Processor).Order().ElementAt(Rounds / 2):F2} ms of CPU.");
    }

    private static async Task<double> Time(LocalCluster cluster, int meter, int hour, bool asleep)
    {
        await (asleep ? cluster.Sleep() : Task.CompletedTask);
        long start = Stopwatch.GetTimestamp();
        await Load.Append(cluster, meter, hour);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
