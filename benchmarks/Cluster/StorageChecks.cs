using System.Net;
using Fleet;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet;
using StackExchange.Redis;
using static Cluster.Checks;

namespace Cluster;

/// <summary>Checks on the real providers what a stand-in cannot show: old stores, races of two activations, and a full server.</summary>
internal static class StorageChecks
{
    private const int Races = 100;

    /// <summary>
    /// The series of format-1.sql, each with the readings of the meter of its position. 205 hours are a chunk and a head.
    /// </summary>
    private static readonly (string Id, int Hours)[] Old =
        [("meter-1", 205), ("17", 205), ("A1", 205), ("store/1", 205), ("{shelf}", 100), ("line\nbreak", 205)];

    public static async Task Run()
    {
        using var servers = new LocalCluster(onPostgres: true);
        await servers.StartStorage();
        Postgres postgres = servers.Postgres!;
        await postgres.Apply("format-1.sql");
        using IHost one = await Alone(servers.Redis, postgres.Connection), other = await Alone(servers.Redis, postgres.Connection);
        await OpenFormat1(one.Grains(), other.Grains());
        await RaceFirstAppends(one.Grains(), other.Grains());
        await OutliveADelete(one.Grains(), other.Grains());
        await FreeAFullRedis(servers.Redis);
    }

    /// <summary>
    /// A silo that knows no other, so that two on one storage each have an activation of a series, as in a split cluster.
    /// </summary>
    private static Task<IHost> Alone(string redis, string? postgres)
    {
        var ports = new Ports();
        return new HostBuilder().UseOrleans(silo => silo
            .Configure<ClusterOptions>(Hosts.Name)
            .UseDevelopmentClustering(new IPEndPoint(ports.Address, ports.Silo))
            .ConfigureEndpoints(ports.Address, ports.Silo, ports.Gateway)
            .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = Child.Patience)
            .StoreIn(redis, postgres)
            .AddSeriesGrains(Hosts.Predictor)).StartAsync();
    }

    private static async Task OpenFormat1(IGrainFactory one, IGrainFactory other)
    {
        foreach ((int number, (string id, int hours)) in Old.Index())
        {
            await RequireHours(one, id, number, hours);
            await Append(one, id, number, hours, 200);
            await RequireHours(other, id, number, hours + 200);
        }

        // These were one series with 17 and A1, and still open as it was then. From here on each goes its own way.
        foreach ((string twin, int number) in ((string, int)[])[("017", 1), ("a1", 2)])
        {
            await RequireHours(one, twin, number, Old[number].Hours);
            Require(await one.GetGrain<ISeriesGrain>(twin).Delete(), $"'{twin}' was not there to delete.");
            await RequireNone(other.GetGrain<ISeriesGrain>(twin));
            await RequireHours(other, Old[number].Id, number, Old[number].Hours + 200);
        }

        foreach ((string id, _) in Old)
        {
            Require(await one.GetGrain<ISeriesGrain>(id).Delete(), $"'{id}' was not there to delete.");
            await RequireNone(other.GetGrain<ISeriesGrain>(id));
        }

        Console.WriteLine($"On PostgreSQL, the {Old.Length} series that the first release stored open whole, go on, and can be deleted.");
    }

    private static async Task RaceFirstAppends(IGrainFactory one, IGrainFactory other)
    {
        for (int number = 0; number < Races; number++)
        {
            string id = $"race-{number}";
            await Task.WhenAll(Append(one, id, number, 0, 1), Append(other, id, number, 1, 1));
            await RequireHours(one, id, number, 2);
        }

        Console.WriteLine($"Two activations raced for the first append of {Races} series, and each has both values.");
    }

    /// <summary>Whatever number of writes the new series has had, it must not reach the ETag that the stale activation holds.</summary>
    private static async Task OutliveADelete(IGrainFactory stale, IGrainFactory other)
    {
        for (int writes = 1; writes <= 3; writes++)
        {
            string id = $"stale-{writes}";
            await Append(stale, id, 0, 100, 1);
            await Append(stale, id, 0, 101, 1);
            await other.GetGrain<ISeriesGrain>(id).Delete();
            for (int hour = 0; hour < writes; hour++)
            {
                await Append(other, id, 1, hour, 1);
            }

            await Append(stale, id, 1, writes, 1);
            await RequireHours(other, id, 1, writes + 1);
        }

        Console.WriteLine("An activation from before a delete overwrites nothing that came after it.");
    }

    private static async Task FreeAFullRedis(string address)
    {
        const int Hours = 200_000;
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(address);
        IServer server = redis.GetServers()[0];
        using (IHost before = await Alone(address, null))
        {
            await Append(before.Grains(), "large", 0, 0, Hours);
            await Append(before.Grains(), "small", 1, 0, 5);
            await before.StopAsync();
        }

        // No write fits under this limit, before or after the delete.
        await server.ConfigSetAsync("maxmemory", "1");
        using IHost silo = await Alone(address, null);
        Require(await Throws<IOException>(() => Append(silo.Grains(), "small", 1, 5, 1)), "A full Redis took an append.");
        Require(await silo.Grains().GetGrain<ISeriesGrain>("large").Delete(), "'large' was not there to delete.");
        long keys = await server.DatabaseSizeAsync();
        Require(keys == 1, $"Redis has {keys} keys, and should have only the head of 'small'.");
        await RequireHours(silo.Grains(), "small", 1, 5);
        Console.WriteLine("A silo starts on a full Redis, and a delete there frees all of the series' keys.");
    }

    private static Task Append(IGrainFactory client, string id, int meter, int start, int count) =>
        client.GetGrain<ISeriesGrain>(id).Append(Meter.Hours(start, count), Readings(meter, start, count));

    /// <summary>Whole numbers, which are the same on every machine as on the one that wrote format-1.sql.</summary>
    private static double[] Readings(int meter, int start, int count) =>
        [.. Enumerable.Range(start, count).Select(hour => (1000.0 * meter) + hour)];

    private static async Task RequireHours(IGrainFactory client, string id, int meter, int count)
    {
        TimeSeries stored = await client.GetGrain<ISeriesGrain>(id).Read();
        bool holds = stored.Timestamps.SequenceEqual(Meter.Hours(0, count)) && stored.Values.SequenceEqual(Readings(meter, 0, count));
        Require(holds, $"'{id}' should have {count} hours of meter {meter}, but it has {stored}.");
    }
}
