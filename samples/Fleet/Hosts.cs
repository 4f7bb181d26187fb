using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using SimilarityForecast;
using SimilarityForecast.Fleet;
using StackExchange.Redis;

namespace Fleet;

/// <summary>How each kind of process is set up. This is the part to copy.</summary>
internal static class Hosts
{
    public static IPredictor Predictor { get; } = new AutoKnn().WithIntervals(0.8);

    /// <summary>A cluster of one silo, whose series end with its process.</summary>
    public static IHost InMemory(Ports ports) => Quiet(LogLevel.Error).UseOrleans(silo => silo
        .UseDevelopmentClustering(new IPEndPoint(ports.Address, ports.Silo))
        .ConfigureEndpoints(ports.Address, ports.Silo, ports.Gateway)
        .AddMemoryGrainStorageAsDefault()
        .AddSeriesGrains(Predictor)).Build();

    /// <summary>A silo that finds the others in Redis, and keeps its series there or in PostgreSQL.</summary>
    public static IHost Silo(string redis, string? postgres, Ports ports, IPredictor predictor) => Quiet().UseOrleans(silo => silo
        .Configure<ClusterOptions>(Name)
        .ConfigureEndpoints(ports.Address, ports.Silo, ports.Gateway)
        .UseRedisClustering(options => options.ConfigurationOptions = ConfigurationOptions.Parse(redis))

        // After all silos were killed, a new one waits until the old have missed three of these reports.
        .Configure<ClusterMembershipOptions>(options => options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5))
        .StoreIn(redis, postgres)
        .AddSeriesGrains(predictor)).Build();

    /// <summary>
    /// Keeps the series in PostgreSQL if there is one, which must have run the package's postgresql.sql, or else in Redis.
    /// </summary>
    public static ISiloBuilder StoreIn(this ISiloBuilder silo, string redis, string? postgres) => postgres is null
        ? silo.AddRedisGrainStorageAsDefault(options =>
        {
            options.ConfigurationOptions = ConfigurationOptions.Parse(redis);
            options.DeleteStateOnClear = true;
        })
        : silo.AddAdoNetGrainStorageAsDefault(options =>
        {
            options.Invariant = "Npgsql";
            options.ConnectionString = postgres;
            options.DeleteStateOnClear = true;
        });

    /// <summary>A client, which needs no predictor and no set-up of the fleet's. It gives up at once if no silo answers.</summary>
    public static IHost Client(string redis, LogLevel logged, TimeSpan? timeout = null) => Quiet(logged).UseOrleansClient(client => client
        .Configure<ClusterOptions>(Name)
        .Configure<ClientMessagingOptions>(options => options.ResponseTimeout = timeout ?? options.ResponseTimeout)
        .UseConnectionRetryFilter((_, _) => Task.FromResult(false))
        .UseRedisClustering(options => options.ConfigurationOptions = ConfigurationOptions.Parse(redis))).Build();

    public static IGrainFactory Grains(this IHost host) => host.Services.GetRequiredService<IGrainFactory>();

    /// <summary>The service's id starts every storage key, so it must stay as it is.</summary>
    public static void Name(ClusterOptions options) => (options.ClusterId, options.ServiceId) = ("fleet", "fleet");

    private static IHostBuilder Quiet(LogLevel logged = LogLevel.Warning) =>
        new HostBuilder().ConfigureLogging(logging => logging.SetMinimumLevel(logged).AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace));
}
