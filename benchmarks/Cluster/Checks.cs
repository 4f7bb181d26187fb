using SimilarityForecast.Fleet;

namespace Cluster;

/// <summary>What the checks demand. A failure is an <see cref="InvalidDataException"/>, which is never retried.</summary>
internal static class Checks
{
    public static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new InvalidDataException(message);
        }
    }

    public static async Task RequireNone(ISeriesGrain series) =>
        Require(await Throws<KeyNotFoundException>(series.Read), $"'{series.GetPrimaryKeyString()}' should not be there.");

    public static async Task<bool> Throws<T>(Func<Task> call)
        where T : Exception
    {
        try
        {
            await call();
            return false;
        }
        catch (T)
        {
            return true;
        }
    }
}
