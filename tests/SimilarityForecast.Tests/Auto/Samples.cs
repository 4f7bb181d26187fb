using SimilarityForecast.Reference;

namespace SimilarityForecast.Tests.Auto;

internal static class Samples
{
    /// <summary>A positive series with a season, a wandering level and noise.</summary>
    public static double[] Seasonal(int length, int seed = 1, int period = 12)
    {
        double[] walk = Generated.NoisyWalk(length, seed);
        return Generated.Of(length, t => 200 + (20 * Math.Sin(2 * Math.PI * t / period)) + (0.2 * t) + walk[t]);
    }

    public static double[][] Others(int count, int length = 90) => [.. Enumerable.Range(100, count).Select(seed => Seasonal(length, seed))];

    /// <summary>Every number in a forecast that a leak or a race could move.</summary>
    public static double[] Numbers(this Forecast forecast) =>
    [
        .. forecast.Values,
        .. forecast.Members.SelectMany(member => member.Forecast.Values.Append(member.Weight)),
        .. forecast.Intervals.SelectMany(band => band.Lower.Concat(band.Upper)),
    ];

    public static MemberForecast Member(this Forecast forecast, string name) => forecast.Members.Single(member => member.Name == name);

    public static IForecastModel Appended(this IForecastModel model, double[] values)
    {
        Array.ForEach(values, model.Append);
        return model;
    }
}
