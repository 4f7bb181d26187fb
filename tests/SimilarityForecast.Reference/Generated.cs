namespace SimilarityForecast.Reference;

/// <summary>Seeded series for tests and benchmarks.</summary>
public static class Generated
{
    /// <summary>A walk with standard normal steps, observed with standard normal noise.</summary>
    public static double[] NoisyWalk(int length, int seed = 1)
    {
        var random = new Random(seed);
        double level = 0;
        return Of(length, _ => (level += Normal(random)) + Normal(random));
    }

    public static double[] Noise(int length, int seed = 1)
    {
        var random = new Random(seed);
        return Of(length, _ => Normal(random));
    }

    /// <summary>One random cycle, repeated exactly.</summary>
    public static double[] Periodic(int length, int period, int seed = 1)
    {
        double[] cycle = Noise(period, seed);
        return Of(length, t => cycle[t % period]);
    }

    /// <summary>A positive series with a season, a wandering level and noise.</summary>
    public static double[] Seasonal(int length, int seed = 1, int period = 12)
    {
        double[] walk = NoisyWalk(length, seed);
        return Of(length, t => 200 + (20 * Math.Sin(2 * Math.PI * t / period)) + (0.2 * t) + walk[t]);
    }

    public static double[] Of(int length, Func<int, double> value) => [.. Enumerable.Range(0, length).Select(value)];

    private static double Normal(Random random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
