using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Core.Internal;
using Orleans.Runtime.Hosting;
using Orleans.Storage;
using Orleans.TestingHost;
using SimilarityForecast.Fleet.Storage;

namespace SimilarityForecast.Fleet.Tests.Support;

/// <summary>Orleans's test cluster on a <see cref="TestStorage"/>. Its client is apart from the silos, so every call is serialized.</summary>
public class Cluster(IPredictor predictor, FleetOptions options = null, short silos = 1) : IAsyncLifetime
{
    /// <summary>So long that a loaded machine cannot pass for a fault.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private InProcessTestCluster _cluster;

    public IPredictor Predictor => predictor;

    public TestStorage Storage { get; } = new();

    public ConcurrentQueue<(LogLevel Level, string Message)> Logged { get; } = [];

    public IClusterClient Client => _cluster.Client;

    public IServiceProvider Silo => _cluster.Silos[0].ServiceProvider;

    /// <summary>How long the client waits.</summary>
    public TimeSpan Timeout { get; init; } = Patience;

    public static string NewId() => $"{Guid.NewGuid():N}";

    public ISeriesGrain New(out string id) => Client.GetGrain<ISeriesGrain>(id = NewId());

    public ISeriesGrain New() => New(out _);

    /// <summary>Makes a grain leave memory.</summary>
    public static Task Sleep(ISeriesGrain grain) => grain.AsReference<IGrainManagementExtension>().DeactivateOnIdle().AsTask();

    /// <summary>What a second activation of a grain has, or one in a silo with another retention.</summary>
    internal SeriesStore Rival(string id, TimeSpan? retention = null) =>
        new(Silo.GetRequiredService<RecordStorage>(), id, new Retention(retention, TimeProvider.System));

    public async Task InitializeAsync()
    {
        var builder = new InProcessTestClusterBuilder(silos);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) =>
        {
            silo.AddSeriesGrains(predictor, options).ConfigureLogging(logging => logging.ClearProviders().AddProvider(new Recorder(Logged)));
            silo.Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = Patience);
            silo.Services.AddGrainStorage("Default", (services, _) => Storage.For(services.GetRequiredService<IGrainStorageSerializer>()));
        });

        builder.ConfigureClient(client => client.Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = Timeout));
        builder.ConfigureClientHost(host => host.Logging.ClearProviders());
        _cluster = builder.Build();
        await _cluster.DeployAsync();
    }

    public async Task DisposeAsync() => await _cluster.DisposeAsync();

    private sealed class Recorder(ConcurrentQueue<(LogLevel, string)> logged) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => categoryName.StartsWith("SimilarityForecast", StringComparison.Ordinal) ? this : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
            logged.Enqueue((logLevel, formatter(state, exception)));

        public void Dispose()
        {
        }
    }
}

/// <summary>The two silos that most tests share, each test with ids of its own.</summary>
public sealed class SharedCluster() : Cluster(new AutoKnn().WithIntervals(0.8), silos: 2);

[CollectionDefinition(nameof(SharedCluster))]
public sealed class SharedClusterDefinition : ICollectionFixture<SharedCluster>;
