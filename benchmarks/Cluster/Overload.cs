using System.Collections.Concurrent;
using System.Diagnostics;
using Fleet;
using SimilarityForecast;
using SimilarityForecast.Fleet;

namespace Cluster;

/// <summary>What one silo still serves when it is sent three times the forecasts that it can compute, and how soon it answers afterwards.</summary>
internal static class Overload
{
    private const int Series = 64, Horizon = 24, Times = 3, ForecastsForCore = 4;

    /// <summary>Processor time, of the warm-up and of each measurement of the capacity.</summary>
    private static readonly TimeSpan Work = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan ShortestRush = TimeSpan.FromSeconds(16);

    private enum Outcome
    {
        Served,
        Refused,
        TimedOut,
    }

    public static async Task Report(TimeSpan timeout)
    {
        TimeSpan length = 3 * timeout > ShortestRush ? 3 * timeout : ShortestRush;
        Console.WriteLine($"One silo on {Environment.ProcessorCount} cores. The load lasts {length.TotalSeconds} s, and callers wait {timeout.TotalSeconds} s.");
        Console.WriteLine("Rates are for a second, and those under load are from its second half. Times are in ms.");
        Console.WriteLine("| Series | Capacity before | After | Sent | Served | Share | Timed out | A refusal | A lone call | On an idle silo |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (int weeks in (int[])[12, 2])
        {
            using var cluster = new LocalCluster { Timeout = timeout };
            await cluster.Start(1);
            await LocalCluster.Retry(() => Load.Store(cluster, Enumerable.Range(0, Series).Select(number => Load.Hourly(number, weeks * 168))));
            Console.WriteLine($"| {weeks} weeks of hours | {await Measure(cluster, length)} |");
        }
    }

    private static async Task<string> Measure(LocalCluster cluster, TimeSpan length)
    {
        await Load.Run(cluster, ForecastsForCore * Environment.ProcessorCount, 2 * Work, number => Send(cluster, number));
        double before = await Capacity(cluster);

        // The calls go by the clock, whatever becomes of the earlier ones.
        ConcurrentQueue<(Outcome Outcome, TimeSpan Start, TimeSpan End)> ends = [];
        List<Task> calls = [];
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < length)
        {
            await Task.Delay(1);
            while (calls.Count < Times * before * clock.Elapsed.TotalSeconds)
            {
                calls.Add(Timed(calls.Count));
            }
        }

        string lone = await Lone(cluster);
        await Task.WhenAll(calls);
        string idle = await Lone(cluster);
        double after = await Capacity(cluster);

        // The share is of the higher capacity, so other work on the machine cannot flatter it.
        var late = ends.Where(call => call.End >= length / 2 && call.End < length).ToLookup(call => call.Outcome);
        double Rate(Outcome outcome) => late[outcome].Count() / (length / 2).TotalSeconds;
        double[] refusals = [.. late[Outcome.Refused].Select(call => (call.End - call.Start).TotalMilliseconds).Order()];
        return $"{before:N0} | {after:N0} | {calls.Count / length.TotalSeconds:N0} | {Rate(Outcome.Served):N0} | "
            + $"{100 * Rate(Outcome.Served) / Math.Max(before, after):F0}% | {Rate(Outcome.TimedOut):N0} | "
            + $"{(refusals.Length > 0 ? $"{refusals[refusals.Length / 2]:N0}" : "none")} | {lone} | {idle}";

        async Task Timed(int number)
        {
            TimeSpan start = clock.Elapsed;
            ends.Enqueue((await Send(cluster, number), start, clock.Elapsed));
        }
    }

    private static async Task<double> Capacity(LocalCluster cluster) =>
        (await Load.Run(cluster, ForecastsForCore * Environment.ProcessorCount, Work, number => Predict(cluster, number))).PerSecond;

    /// <summary>The milliseconds of one call that is sent once, or what became of it.</summary>
    private static async Task<string> Lone(LocalCluster cluster)
    {
        long start = Stopwatch.GetTimestamp();
        Outcome outcome = await Send(cluster, 0);
        return outcome == Outcome.Served ? $"{Stopwatch.GetElapsedTime(start).TotalMilliseconds:N0}" : $"{outcome}";
    }

    private static Task<Forecast> Predict(LocalCluster cluster, int number) =>
        cluster.Client.GetGrain<ISeriesGrain>(new Meter(number % Series).Id).Predict(Horizon);

    private static async Task<Outcome> Send(LocalCluster cluster, int number)
    {
        try
        {
            await Predict(cluster, number);
            return Outcome.Served;
        }
        catch (Exception error) when (error is LimitExceededException or TimeoutException)
        {
            return error is TimeoutException ? Outcome.TimedOut : Outcome.Refused;
        }
    }
}
