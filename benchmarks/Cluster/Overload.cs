using System.Collections.Concurrent;
using System.Diagnostics;
using Fleet;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet;

namespace Cluster;

/// <summary>
/// What one silo still serves when it is sent three times the forecasts that it can compute, and how soon it answers afterwards.
/// </summary>
internal static class Overload
{
    private const int Series = 64, Horizon = 24, Times = 3, ForecastsForCore = 4;

    /// <summary>Processor time, of the warm-up and of each measurement of the capacity.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(30), Work = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan ShortestRush = TimeSpan.FromSeconds(16);

    /// <summary>
    /// Lets the last calls of the load reach the silo. One that is sent with them is not alone, and may be refused like them.
    /// </summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private enum Outcome
    {
        Served,
        Refused,
        TimedOut,
    }

    public static async Task Report(TimeSpan timeout)
    {
        TimeSpan length = 3 * timeout > ShortestRush ? 3 * timeout : ShortestRush;
        Console.WriteLine($"One silo on {Environment.ProcessorCount} cores, {length.TotalSeconds} s of load.");
        Console.WriteLine($"Callers wait {timeout.TotalSeconds} s. Rates are for a second, from the load's second half. Times are in ms.");
        Console.WriteLine("| Series | Capacity | After | Sent | Served | Share | By CPU | Timed out | Refusal | Lone call | When idle |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (int weeks in (int[])[12, 2])
        {
            using var cluster = new LocalCluster { Timeout = timeout };
            await cluster.Start(1);
            TimeSeries[] series = [.. Enumerable.Range(0, Series).Select(number => Load.Hourly(number, weeks * 7 * 24))];
            await LocalCluster.Retry(() => Load.Store(cluster, series));
            Console.WriteLine($"| {weeks} weeks of hours | {await Measure(cluster, length)} |");
        }
    }

    private static async Task<string> Measure(LocalCluster cluster, TimeSpan length)
    {
        await Capacity(cluster, WarmUp);
        Load before = await Capacity(cluster, Work);

        // The calls go by the clock, whatever becomes of the earlier ones.
        ConcurrentQueue<(Outcome Outcome, TimeSpan Start, TimeSpan End)> ends = [];
        List<Task> calls = [];
        var clock = Stopwatch.StartNew();
        (TimeSpan start, TimeSpan processorAtStart) = await SendUntil(length / 2);
        (TimeSpan end, TimeSpan processorAtEnd) = await SendUntil(length);
        await Task.Delay(Pause);
        string lone = await Lone(cluster);
        await Task.WhenAll(calls);
        string idle = await Lone(cluster);
        Load after = await Capacity(cluster, Work);

        // Both shares are of the better capacity. That by processor time hardly moves with other work on the machine.
        var late = ends.Where(call => call.End >= start && call.End < end).ToLookup(call => call.Outcome);
        double share = Rate(Outcome.Served) / Math.Max(before.PerSecond, after.PerSecond);
        double useful = late[Outcome.Served].Count() * Math.Min(before.Processor, after.Processor);
        double shareByProcessor = useful / (processorAtEnd - processorAtStart).TotalMilliseconds;
        double[] refusals = [.. late[Outcome.Refused].Select(call => (call.End - call.Start).TotalMilliseconds).Order()];
        string refusal = refusals.Length > 0 ? $"{refusals[refusals.Length / 2]:N0}" : "none";
        return $"{before.PerSecond:N0} | {after.PerSecond:N0} | {calls.Count / end.TotalSeconds:N0} | {Rate(Outcome.Served):N0} | "
            + $"{100 * share:F0}% | {100 * shareByProcessor:F0}% | {Rate(Outcome.TimedOut):N0} | {refusal} | {lone} | {idle}";

        double Rate(Outcome outcome) => late[outcome].Count() / (end - start).TotalSeconds;

        async Task<(TimeSpan Clock, TimeSpan Processor)> SendUntil(TimeSpan time)
        {
            while (clock.Elapsed < time)
            {
                await Task.Delay(1);
                for (double due = Times * before.PerSecond * clock.Elapsed.TotalSeconds; calls.Count < due;)
                {
                    calls.Add(Timed(calls.Count));
                }
            }

            return (clock.Elapsed, cluster.ProcessorTime);
        }

        async Task Timed(int number)
        {
            TimeSpan sent = clock.Elapsed;
            ends.Enqueue((await Send(cluster, number), sent, clock.Elapsed));
        }
    }

    /// <summary>The rate of a few callers that each wait for their answer. A stall of the machine may make one send again.</summary>
    private static Task<Load> Capacity(LocalCluster cluster, TimeSpan work) =>
        Load.Run(cluster, ForecastsForCore * Environment.ProcessorCount, work, async number =>
        {
            while (await Send(cluster, number) != Outcome.Served)
            {
                await Task.Delay(Pause);
            }
        });

    /// <summary>The milliseconds of one call that is sent once, or what became of it.</summary>
    private static async Task<string> Lone(LocalCluster cluster)
    {
        long start = Stopwatch.GetTimestamp();
        Outcome outcome = await Send(cluster, 0);
        return outcome == Outcome.Served ? $"{Stopwatch.GetElapsedTime(start).TotalMilliseconds:N0}" : $"{outcome}";
    }

    private static async Task<Outcome> Send(LocalCluster cluster, int number)
    {
        try
        {
            await cluster.Client.GetGrain<ISeriesGrain>(new Meter(number % Series).Id).Predict(Horizon);
            return Outcome.Served;
        }
        catch (Exception error) when (error is LimitExceededException or TimeoutException)
        {
            return error is TimeoutException ? Outcome.TimedOut : Outcome.Refused;
        }
    }
}
