using System.Globalization;
using Fleet;
using Microsoft.Extensions.Hosting;
using SimilarityForecast;

namespace Cluster;

/// <summary>The sample's silo with plain AutoKnn, which tells the size of its heap for each line that it reads.</summary>
internal static class MeasuredSilo
{
    private const string Answer = "Heap: ";

    public static IPredictor Predictor { get; } = new AutoKnn();

    public static async Task Serve(string redis)
    {
        using IHost silo = Hosts.Silo(redis, null, new Ports(), Predictor);
        await silo.StartAsync();
        Console.WriteLine("The silo is ready.");
        await Task.Factory.StartNew(
            () =>
            {
                while (Console.ReadLine() is not null)
                {
                    Console.WriteLine($"{Answer}{GC.GetTotalMemory(forceFullCollection: true)}");
                }
            },
            TaskCreationOptions.LongRunning);
    }

    public static async Task<long> Heap(Child silo)
    {
        silo.Tell("");
        return long.Parse((await silo.Await(Answer) ?? throw new InvalidOperationException(silo.Latest))[Answer.Length..], CultureInfo.InvariantCulture);
    }
}
