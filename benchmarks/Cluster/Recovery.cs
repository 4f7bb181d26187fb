using Fleet;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet;
using static Cluster.Checks;

namespace Cluster;

/// <summary>
/// Kills one of the sample's silos in the middle of a load, then everything, and checks what the storage's files bring back.
/// </summary>
internal static class Recovery
{
    private const int Meters = 24, AppendsInPhase = 30, Horizon = 24;

    /// <summary>Ids that some provider takes for one key, each after its twin, and ids that some provider refuses.</summary>
    private static readonly string[] OddIds =
    [
        "17", "017", "A1", "a1", "store/1", "store_1", "1+x", "01+x",
        "0123456789abcdef0123456789abcdef", "0123456789ABCDEF0123456789ABCDEF",
        "{shelf}", "{0}", "line\nbreak", "nul\0", "it's", new('ü', 200),
    ];

    public static async Task Check(bool onPostgres)
    {
        using var cluster = new LocalCluster(onPostgres);
        try
        {
            Feed[] feeds = await LoadAndKill(cluster);
            await cluster.Start(2, Sample);
            Console.WriteLine("Started the storage from its files, and two new silos.");
            foreach (Feed feed in feeds)
            {
                await feed.Verify(cluster.Client);
            }

            Console.WriteLine($"All {feeds.Sum(feed => feed.Acknowledged)} acknowledged values are there once, and each of {Meters} forecasts equals the library's.");
            await DeleteEveryOther(cluster.Client, feeds);
            await SendLocalDates(cluster.Client);
            await LoadFile(cluster);
        }
        catch
        {
            Console.Error.WriteLine(cluster.Logs);
            throw;
        }
    }

    private static Child Sample(LocalCluster cluster) => cluster.Postgres is null
        ? LocalCluster.Run(nameof(Fleet), "--redis", cluster.Redis)
        : LocalCluster.Run(nameof(Fleet), "--redis", cluster.Redis, "--postgres", cluster.Postgres.Connection);

    private static async Task<Feed[]> LoadAndKill(LocalCluster cluster)
    {
        await cluster.Start(2, Sample);
        using var stop = new CancellationTokenSource();
        Feed[] feeds = [.. Enumerable.Range(0, Meters).Select(i => new Feed(new Meter(i + 1), OddIds.ElementAtOrDefault(i)))];
        Task[] running = Array.ConvertAll(feeds, feed => feed.Run(cluster.Client, stop.Token));

        await Progress();
        SimpleGrainStatistic[] placed = [];
        await LocalCluster.Retry(async () => placed = await cluster.Placement());
        SimpleGrainStatistic busiest = placed.MaxBy(grains => grains.ActivationCount)!;
        Child victim = cluster.Silos.Single(silo => silo.Greeting.Contains($"{busiest.SiloAddress.Endpoint},", StringComparison.Ordinal));
        victim.Kill();
        Console.WriteLine($"Killed process {victim.Id}, the silo with {busiest.ActivationCount} of the {Meters} series, after {feeds.Sum(feed => feed.Appends)} appends.");

        await Progress();
        cluster.KillAll();
        await stop.CancelAsync();
        await Task.WhenAll(running);
        Console.WriteLine($"Every series went on, with {feeds.Sum(feed => feed.Failures)} calls sent again.");
        Console.WriteLine($"Killed the other silo and the storage after {feeds.Sum(feed => feed.Appends)} appends.");
        return feeds;

        // A feed that is ahead waits for the others, but not at the end of a phase: the kill must meet appends under way.
        async Task Progress()
        {
            int[] goals = Array.ConvertAll(feeds, feed => feed.Appends + AppendsInPhase);
            while (feeds.Zip(goals).Any(feed => feed.First.Appends < feed.Second))
            {
                bool stalled = feeds.Zip(goals).Any(feed => feed.First.Appends < feed.Second - (AppendsInPhase / 2));
                feeds.Zip(goals).ToList().ForEach(feed => feed.First.Limit = stalled ? feed.Second : int.MaxValue);
                await await Task.WhenAny([.. running, Task.Delay(10)]);
            }

            Array.ForEach(feeds, feed => feed.Limit = int.MaxValue);
        }
    }

    private static async Task DeleteEveryOther(IGrainFactory client, Feed[] feeds)
    {
        foreach (Feed[] pair in feeds.Chunk(2))
        {
            await LocalCluster.Retry(client.GetGrain<ISeriesGrain>(pair[0].Id).Delete);
            await LocalCluster.Retry(() => RequireNone(client.GetGrain<ISeriesGrain>(pair[0].Id)));
            await pair[1].VerifyValues(client);
        }

        Console.WriteLine("Deleting 17, A1, store/1 and others leaves 017, a1, store_1 and the rest whole.");
    }

    /// <summary>The silos are in another zone than this process.</summary>
    private static async Task SendLocalDates(IGrainFactory client)
    {
        DateTime[] plain = [.. Enumerable.Range(1, 12).Select(month => new DateTime(2024, month, 1, 12, 0, 0))];
        DateTime[] local = Array.ConvertAll(plain, date => DateTime.SpecifyKind(date, DateTimeKind.Local));
        ISeriesGrain onClock = client.GetGrain<ISeriesGrain>("plain dates"), inUtc = client.GetGrain<ISeriesGrain>("instants");
        await LocalCluster.Retry(async () =>
        {
            await onClock.Append(plain[..1], new double[1]);
            await onClock.Append(local[1..7], new double[6]);
            await onClock.Append(new TimeSeries("", new double[5], local[7..]));
            await inUtc.Append(local, new double[12]);
            Require((await onClock.Read()).Timestamps.SequenceEqual(plain), "Local dates are not on the caller's clock.");
            Require((await inUtc.Read()).Timestamps.SequenceEqual(local.Select(date => date.ToUniversalTime())), "Local dates moved.");
        });
        Console.WriteLine("Local dates keep the caller's clock on silos in another zone.");
    }

    /// <summary>The sample as a client, twice, since a load can be sent again.</summary>
    private static async Task LoadFile(LocalCluster cluster)
    {
        string path = Path.Combine(AppContext.BaseDirectory, "AirPassengers.csv");
        TimeSeries series = SeriesFile.Read(path).Series[0];
        string expected = $"1961-01-01,{Hosts.Predictor.Predict(series, 1).Values[0]},";
        for (int load = 0; load < 2; load++)
        {
            await LocalCluster.Retry(async () =>
            {
                using Child client = LocalCluster.Run(nameof(Fleet), "--redis", cluster.Redis, "--load", path, "--horizon", "1");
                string line = await client.Await("1961-01-01") ?? throw new IOException(client.Latest);
                Require(line.Contains(expected, StringComparison.Ordinal), $"The sample printed {line}, and not {expected}");
            });
        }

        Console.WriteLine("The sample loads a file and prints the library's forecast.");
    }

    /// <summary>One meter's readings, sent without a pause in batches of which some stay in the head and some make chunks.</summary>
    private sealed class Feed(Meter meter, string? id)
    {
        private static readonly int[] Sizes = [1, 1, 24, 1, 7, 150, 1];

        public string Id { get; } = id ?? meter.Id;

        public int Acknowledged { get; private set; }

        public int Appends { get; private set; }

        public int Failures { get; private set; }

        public int Limit { get; set; } = AppendsInPhase;

        private int Next => Sizes[(Appends + meter.Number) % Sizes.Length];

        public async Task Run(IGrainFactory client, CancellationToken stop)
        {
            try
            {
                while (true)
                {
                    await (Appends < Limit ? Send(client, stop) : Task.Delay(10, stop));
                }
            }
            catch (Exception error) when (stop.IsCancellationRequested && error is not (ArgumentException or InvalidDataException))
            {
                // The append under way stays unacknowledged.
            }
        }

        public async Task Verify(IGrainFactory client)
        {
            ISeriesGrain grain = client.GetGrain<ISeriesGrain>(Id);
            (TimeSeries stored, Forecast forecast) = (null!, null!);
            await LocalCluster.Retry(async () => stored = await grain.Read());
            Require(Holds(stored, Acknowledged) || Holds(stored, Acknowledged + Next), $"{Acknowledged} values were acknowledged, and {Next} under way, but it has {stored}.");

            await Send(client, CancellationToken.None);
            await VerifyValues(client);
            await LocalCluster.Retry(async () => forecast = await grain.Predict(Horizon));
            var sent = new TimeSeries(Id, meter.Readings(0, Acknowledged), Meter.Hours(0, Acknowledged));
            Forecast own = Hosts.Predictor.Predict(sent, Horizon);
            Require(Figures(own).SequenceEqual(Figures(forecast)), $"{Id} has the forecast\n{forecast}\nand not the library's\n{own}");
        }

        public async Task VerifyValues(IGrainFactory client) => await LocalCluster.Retry(async () =>
        {
            TimeSeries stored = await client.GetGrain<ISeriesGrain>(Id).Read();
            Require(Holds(stored, Acknowledged), $"{Acknowledged} values were acknowledged, but it has {stored}.");
        });

        private static IEnumerable<object> Figures(Forecast forecast) =>
        [
            .. forecast.Values, .. forecast.Timestamps, .. forecast.Intervals[0].Lower, .. forecast.Intervals[0].Upper, .. forecast.Quantile(0.99),
            .. forecast.Neighbors.SelectMany(neighbors => neighbors), .. forecast.Moments.Select(moment => (moment.Timestamp, moment.Weight)),
        ];

        private bool Holds(TimeSeries stored, int count) => stored.Timestamps.SequenceEqual(Meter.Hours(0, count)) && stored.Values.SequenceEqual(meter.Readings(0, count));

        private async Task Send(IGrainFactory client, CancellationToken stop)
        {
            (DateTime[] dates, double[] values) = (Meter.Hours(Acknowledged, Next), meter.Readings(Acknowledged, Next));
            Failures += await LocalCluster.Retry(() => client.GetGrain<ISeriesGrain>(Id).Append(dates, values), stop);
            (Acknowledged, Appends) = (Acknowledged + Next, Appends + 1);
        }
    }
}
