using Microsoft.Extensions.Logging;
using SimilarityForecast.Baselines;

namespace SimilarityForecast.Fleet.Tests;

public sealed class StartUpTests : IAsyncLifetime
{
    private readonly Cluster _cluster = new(new Naive());

    private TestStorage.Shelf Probes => _cluster.Storage.Probes;

    private IEnumerable<(LogLevel Level, string Message)> Complaints => _cluster.Logged.Where(line => line.Level >= LogLevel.Warning);

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _cluster.DisposeAsync();

    [Fact]
    public async Task A_sound_storage_passes_in_silence_and_keeps_nothing()
    {
        await _cluster.InitializeAsync();

        Assert.Empty(Complaints);
        Assert.NotEqual(0, Probes.Calls);
        Assert.Empty(Probes.Records);
    }

    [Fact]
    public async Task A_storage_that_ignores_ETags_stops_the_silo()
    {
        Probes.Overlooks = (_, _) => true;
        Assert.Contains("stale ETag", $"{await Assert.ThrowsAnyAsync<Exception>(_cluster.InitializeAsync)}", StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_storage_without_a_unique_key_is_reported_with_the_remedy()
    {
        // Only a record that was just made is overlooked, as by a writer that looked before the first had committed.
        Probes.CountedETag = count => $"{count}";
        Probes.Overlooks = (held, named) => held == "1" && named is null;
        await _cluster.InitializeAsync();

        (LogLevel level, string message) = Assert.Single(Complaints);
        Assert.Equal(LogLevel.Critical, level);
        Assert.Contains("postgresql.sql", message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Where_ETags_of_any_form_start_anew_a_deleted_series_keeps_its_head()
    {
        Probes.CountedETag = count => $"v{count}";
        await _cluster.InitializeAsync();
        ISeriesGrain meter = _cluster.New(out string id);
        await meter.AppendHours(0, 300);

        Assert.True(await meter.Delete());
        Assert.EndsWith("-head", Assert.Single(_cluster.Storage[id].Records).Key, StringComparison.Ordinal);
        await Refused<KeyNotFoundException>(meter.Read);
    }

    [Fact]
    public async Task A_full_storage_does_not_stop_the_silo()
    {
        Probes.IsFull = true;
        await _cluster.InitializeAsync();
        Assert.Equal((LogLevel.Warning, "The grain storage could not be checked at start-up."), Assert.Single(Complaints));
    }
}
