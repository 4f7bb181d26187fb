using SimilarityForecast.Auto;
using SimilarityForecast.Reference;

namespace SimilarityForecast.Tests.Auto;

internal static class Samples
{
    public static double[][] Others(int count, int length = 90) => [.. Enumerable.Range(100, count).Select(seed => Generated.Seasonal(length, seed))];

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
