using System.Diagnostics;
using System.Globalization;
using Fleet;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StackExchange.Redis;

namespace Cluster;

/// <summary>A Redis with its files in a temporary folder, silo processes and a client, all on free ports of the loopback address.</summary>
/// <param name="onPostgres">Whether the series are kept in a PostgreSQL. Redis then holds only the cluster's members.</param>
internal sealed class LocalCluster(bool onPostgres = false) : IDisposable
{
    /// <summary>
    /// A port that was free can be taken before its process listens, and a killed server's processes take a moment to go.
    /// </summary>
    private const int Starts = 3;

    /// <summary>A zone that nobody is likely to run this in, so that a date which takes a silo's clock shows.</summary>
    private const string SilosZone = "Pacific/Chatham";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fleet-");
    private readonly List<Child> _children = [];
    private IHost? _client;

    public string Redis { get; private set; } = "";

    public Postgres? Postgres { get; private set; }

    /// <summary>How long the client waits for an answer; null for Orleans's default.</summary>
    public TimeSpan? Timeout { get; init; }

    public List<Child> Silos { get; } = [];

    public IGrainFactory Client => _client!.Grains();

    /// <summary>The processor time of all its processes, this one included.</summary>
    public TimeSpan ProcessorTime => _children.Aggregate(Environment.CpuUsage.TotalTime, (sum, child) => sum + child.ProcessorTime);

    public string Logs => string.Join('\n', _children.Select(child => child.Latest));

    /// <summary>The command that runs a program beside this one.</summary>
    public static Child Run(string assembly, params string[] arguments)
    {
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string path = Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll");
        return new(new ProcessStartInfo(dotnet, [path, .. arguments]) { Environment = { ["TZ"] = SilosZone } });
    }

    /// <summary>
    /// Starts the servers. They open the files that an earlier start left, and have the settings that the manual asks for.
    /// </summary>
    public async Task StartStorage()
    {
        await Launch("Ready to accept connections", () =>
        {
            int port = new Ports().Silo;
            Redis = $"127.0.0.1:{port},connectTimeout=60000,asyncTimeout=60000,allowAdmin=true";
            return new Child(
                "redis-server", "--bind", "127.0.0.1", "--port", $"{port}", "--dir", _folder.FullName,
                "--save", "", "--appendonly", "yes", "--appendfsync", "always", "--maxmemory-policy", "noeviction");
        });
        if (onPostgres)
        {
            await (Postgres is null ? (Postgres = new()).Create() : Task.CompletedTask);
            await Launch("ready to accept connections", Postgres.Start);
            await Postgres.Apply("postgresql.sql");
        }
    }

    /// <summary>Starts everything.</summary>
    /// <param name="silos">The number of silos.</param>
    /// <param name="silo">Starts one; by default a <see cref="MeasuredSilo"/>.</param>
    public async Task Start(int silos, Func<LocalCluster, Child>? silo = null)
    {
        await StartStorage();
        while (Silos.Count < silos)
        {
            Silos.Add(await Launch("The silo is ready", () => silo?.Invoke(this) ?? Run(nameof(Cluster), "silo", Redis)));
        }

        await Retry(async () =>
        {
            _client?.Dispose();
            _client = Hosts.Client(Redis, LogLevel.None, Timeout);
            await _client.StartAsync();
        });
    }

    /// <summary>Kills the silos, and then the servers.</summary>
    public void KillAll()
    {
        _children.Reverse();
        _children.ForEach(child => child.Dispose());
        _children.Clear();
        Silos.Clear();
    }

    /// <summary>Sends a call until it gets through, as a client does while a cluster recovers. What the fleet refuses is final.</summary>
    /// <returns>The number of failures on the way.</returns>
    public static async Task<int> Retry(Func<Task> call, CancellationToken cancellationToken = default)
    {
        long start = Stopwatch.GetTimestamp();
        for (int failures = 0; ; failures++)
        {
            try
            {
                await call().WaitAsync(cancellationToken);
                return failures;
            }
            catch (Exception error) when (error is not (ArgumentException or KeyNotFoundException or InvalidDataException) && Stopwatch.GetElapsedTime(start) < Child.Patience)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(500), cancellationToken);
            }
        }
    }

    /// <summary>The bytes that Redis holds, and those on the silos' heaps.</summary>
    public async Task<(long Redis, long Silos)> Memory()
    {
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(Redis);
        string used = (await redis.GetServers()[0].InfoAsync("memory"))[0].First(figure => figure.Key == "used_memory").Value;
        return (long.Parse(used, CultureInfo.InvariantCulture), (await Task.WhenAll(Silos.Select(MeasuredSilo.Heap))).Sum());
    }

    /// <summary>Makes all series leave memory.</summary>
    public async Task Sleep()
    {
        while ((await Placement()).Length > 0)
        {
            await Client.GetGrain<IManagementGrain>(0).ForceActivationCollection(TimeSpan.Zero);
        }
    }

    /// <summary>The silos that have series in memory, each with their number.</summary>
    public async Task<SimpleGrainStatistic[]> Placement() => Array.FindAll(
        await Client.GetGrain<IManagementGrain>(0).GetSimpleGrainStatistics(), grains => grains.ActivationCount > 0 && grains.GrainType.Contains("SeriesGrain", StringComparison.Ordinal));

    public void Dispose()
    {
        KillAll();
        _client?.Dispose();
        Postgres?.Dispose();
        _folder.Delete(recursive: true);
    }

    private async Task<Child> Launch(string ready, Func<Child> start)
    {
        for (int attempt = 1; ; attempt++)
        {
            Child child = start();
            _children.Add(child);
            if (await child.Await(ready) is string greeting)
            {
                child.Greeting = greeting;
                return child;
            }

            if (attempt == Starts)
            {
                throw new InvalidOperationException($"A process ended before it was ready. {child.Latest}");
            }

            _children.Remove(child);
            child.Dispose();
            await Task.Delay(TimeSpan.FromSeconds(attempt));
        }
    }
}
