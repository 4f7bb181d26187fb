using System.Net;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet;
using StackExchange.Redis;

namespace Fleet;

/// <summary>The silo and the client of a cluster on Redis. Each gives an exit code.</summary>
internal static class Commands
{
    public static async Task<int> Serve(string redis, string? postgres, Ports ports, CancellationToken cancellationToken)
    {
        await Reach(redis);
        await (postgres is null ? Task.CompletedTask : ReachPostgres(postgres, cancellationToken));
        using IHost silo = Hosts.Silo(redis, postgres, ports, Hosts.Predictor);
        await silo.StartAsync(cancellationToken);
        Console.WriteLine($"The silo is ready on {new IPEndPoint(ports.Address, ports.Silo)}, and takes clients on port {ports.Gateway}. Ctrl+C stops it.");
        await silo.WaitForShutdownAsync(cancellationToken);
        return 0;
    }

    public static async Task<int> Load(string redis, string path, int horizon, CancellationToken cancellationToken)
    {
        SeriesFile file = SeriesFile.Read(path, cancellationToken: cancellationToken);
        file.Warnings.ToList().ForEach(warning => Console.Error.WriteLine($"Warning: {warning}"));
        await Reach(redis);
        using IHost client = Hosts.Client(redis, LogLevel.None);
        try
        {
            await client.StartAsync(cancellationToken);
        }
        catch (OrleansException error)
        {
            throw new InvalidOperationException($"No silo of the cluster at {redis} answers; start one with --redis and without --load.", error);
        }

        IReadOnlyList<AppendFailure> failures = await client.Grains().AppendMany(file.Series, cancellationToken: cancellationToken);
        failures.ToList().ForEach(Console.Error.WriteLine);
        TimeSeries[] loaded = [.. file.Series.ExceptBy(failures.Select(failure => failure.Id), series => series.Name)];
        Console.Error.WriteLine($"Loaded {loaded.Length} of {file.Series.Count} series.");

        List<Forecast> forecasts = [];
        await foreach (SeriesResult result in client.Grains().PredictMany(loaded.Select(series => series.Name), horizon, cancellationToken: cancellationToken))
        {
            if (result.Succeeded)
            {
                forecasts.Add(result.Forecast);
            }
            else
            {
                Console.Error.WriteLine($"{loaded[result.Index].Name}: {result.Error.Message}");
            }
        }

        ForecastCsv.Write(Console.Out, forecasts);
        await client.StopAsync(CancellationToken.None);
        return forecasts.Count == file.Series.Count ? 0 : 1;
    }

    /// <summary>Says in one line what Orleans would in many.</summary>
    private static async Task Reach(string redis)
    {
        try
        {
            await (await ConnectionMultiplexer.ConnectAsync(redis)).DisposeAsync();
        }
        catch (Exception error) when (error is RedisException or ArgumentException)
        {
            throw new ArgumentException($"--redis is '{redis}', where no Redis answers; start one, and give its host:port.", error);
        }
    }

    private static async Task ReachPostgres(string postgres, CancellationToken cancellationToken)
    {
        try
        {
            await using var source = NpgsqlDataSource.Create(postgres);
            await using NpgsqlCommand command = source.CreateCommand("SELECT count(*) FROM orleansquery");
            await command.ExecuteScalarAsync(cancellationToken);
        }
        catch (Exception error) when (error is NpgsqlException or ArgumentException)
        {
            // The connection string may hold a password, so it is not shown.
            throw new ArgumentException(
                $"--postgres cannot be used ({error.Message}); give the connection string of a database that has run postgresql.sql.",
                error);
        }
    }
}
