using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Stored;

/// <summary>
/// Holds forecasts against stored ones, so that moving code changes no result. That proves nothing about their worth.
/// After a change that is meant to alter results, run these tests with RENEW_STORED=1 and commit the file.
/// </summary>
public class StoredForecastTests
{
    private static readonly JsonSerializerOptions Json = new();

    /// <summary>What decides the order of floating-point sums. A last digit can move a tree's split, and so a forecast.</summary>
    private static readonly string Arithmetic =
        $"{RuntimeInformation.ProcessArchitecture}, .NET {Environment.Version.Major}, {Vector<byte>.Count} bytes, 512 bits {Vector512.IsHardwareAccelerated}";

    private static readonly Lazy<Dictionary<string, Stored>> File = new(Load);

    public static TheoryData<string> Cases => [.. StoredCases.All.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_forecast_equals_the_stored_one(string name)
    {
        Stored expected = File.Value[name], actual = Stored.Of(name);
        if (expected.Arithmetic == Arithmetic)
        {
            Assert.Equal(JsonSerializer.Serialize(expected, Json), JsonSerializer.Serialize(actual, Json));
            return;
        }

        double width = expected.Upper.Zip(expected.Lower, (upper, lower) => upper - lower).Max();
        double tolerance = (width / 4) + 1e-9;
        Check.Close(expected.Values, actual.Values, tolerance);
        Check.Close([.. expected.Lower, .. expected.Upper], [.. actual.Lower, .. actual.Upper], 2 * tolerance);
        Assert.Equal(expected.Notes, actual.Notes);
    }

    private static Dictionary<string, Stored> Load()
    {
        string path = Path.Combine(Folder(), "forecasts.jsonl");
        if (Environment.GetEnvironmentVariable("RENEW_STORED") == "1")
        {
            System.IO.File.WriteAllLines(path, StoredCases.All.Keys.Select(name => JsonSerializer.Serialize(Stored.Of(name), Json)));
        }

        return System.IO.File.ReadLines(path).Select(line => JsonSerializer.Deserialize<Stored>(line)).ToDictionary(stored => stored.Name);
    }

    private static string Folder([CallerFilePath] string path = "") => Path.GetDirectoryName(path);

    private sealed record Stored(
        string Name,
        string Arithmetic,
        double[] Values,
        double[] Lower,
        double[] Upper,
        string Notes,
        Share[] Members,
        Share[] Inputs,
        Share[] Moments)
    {
        public static Stored Of(string name)
        {
            Forecast forecast = StoredCases.All[name]();
            return new(
                name,
                StoredForecastTests.Arithmetic,
                forecast.Values,
                forecast.Intervals[1].Lower,
                forecast.Intervals[1].Upper,
                forecast.Fallback,
                [.. forecast.Members.Select(member => new Share(member.Name, member.Weight))],
                [.. forecast.Inputs],
                [.. forecast.Moments.Take(3).Select(moment => new Share($"{moment.Index} of {moment.SeriesName}", moment.Weight))]);
        }
    }
}
