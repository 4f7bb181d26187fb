using System.Collections.Concurrent;
using System.Diagnostics;
using Fleet;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet;

namespace Cluster;

/// <summary>What a stream of calls achieved.</summary>
/// <param name="Calls">Their number.</param>
/// <param name="PerSecond">Their rate.</param>
/// <param name="Slow">The 99th percentile of their times, in milliseconds.</param>
/// <param name="Processor">The milliseconds of processor time for each, in client, silos and Redis together. Other work on the machine hardly changes it.</param>
internal sealed record Load(int Calls, double PerSecond, double Slow, double Processor)
{
    /// <summary>Keeps some calls under way, until the cluster has worked for a time or all are made. Each gets its number.</summary>
    public static async Task<Load> Run(LocalCluster cluster, int concurrency, TimeSpan work, Func<int, Task> call, int most = int.MaxValue)
    {
        ConcurrentQueue<double> times = [];
        (TimeSpan processor, var clock, int started) = (cluster.ProcessorTime, Stopwatch.StartNew(), -1);
        bool enough = false;
        Task calls = Task.WhenAll(Enumerable.Range(0, concurrency).Select(async _ =>
        {
            while (!Volatile.Read(ref enough) && Interlocked.Increment(ref started) is var number && number < most)
            {
                TimeSpan start = clock.Elapsed;
                await call(number);
                times.Enqueue((clock.Elapsed - start).TotalMilliseconds);
            }
        }));
        while (await Task.WhenAny(calls, Task.Delay(500)) != calls)
        {
            Volatile.Write(ref enough, cluster.ProcessorTime - processor >= work);
        }

        await calls;
        (double seconds, processor) = (clock.Elapsed.TotalSeconds, cluster.ProcessorTime - processor);
        return new(times.Count, times.Count / seconds, times.Order().ElementAt((int)(0.99 * times.Count)), processor.TotalMilliseconds / times.Count);
    }

    public static TimeSeries Hourly(int number, int hours) => new(new Meter(number).Id, new Meter(number).Readings(0, hours), Meter.Hours(0, hours));

    public static async Task Store(LocalCluster cluster, IEnumerable<TimeSeries> series, int concurrency = 32)
    {
        if (await cluster.Client.AppendMany(series, maxConcurrency: concurrency) is [var failure, ..])
        {
            throw failure.Error;
        }
    }

    public static Task Append(LocalCluster cluster, int number, int hour) =>
        cluster.Client.GetGrain<ISeriesGrain>(new Meter(number).Id).Append(Meter.Hours(hour, 1), new Meter(number).Readings(hour, 1));

    public override string ToString() => $"{PerSecond:N0} | {Slow:N0} | {Processor:F2}";
}
