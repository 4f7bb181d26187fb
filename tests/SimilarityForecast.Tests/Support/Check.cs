using FsCheck;
using FsCheck.Fluent;
using SimilarityForecast.Reference;

namespace SimilarityForecast.Tests.Support;

internal static class Check
{
    /// <summary>Runs a property on seeded random cases. A failure shows the seed of its case.</summary>
    public static void ForAll(int cases, Action<Random> property) => Prop
        .ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), seed => property(new Random(seed)))
        .Check(Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(20_240_229UL, 7UL).WithQuietOnSuccess(true));

    /// <summary>
    /// Holds each step against the naive scan. The scan is given the library's earlier forecasts, so that rounding does not build up
    /// into another query.
    /// </summary>
    public static void SameAsNaive(IPredictor predictor, NaiveKnn naive, double[] series, int horizon = 3)
    {
        Forecast forecast = predictor.Predict(series, horizon);
        NaiveScan scan = naive.Fit(series);
        double[] path = [.. series, .. forecast.Values];
        for (int step = 0; step < horizon; step++)
        {
            double[] query = path.AsSpan(series.Length + step - naive.Window, naive.Window).ToArray();
            (double value, NaiveNeighbor[] expected) = scan.Step(query, step);
            Assert.Equal(expected.Select(n => n.Start), forecast.Neighbors[step].Select(n => n.Start));

            double magnitude = Math.Max(query.Max(Math.Abs), expected.Max(n => Math.Abs(n.Next)));
            foreach ((NaiveNeighbor want, Neighbor got) in expected.Zip(forecast.Neighbors[step]))
            {
                double floor = naive.Method == NaiveMethod.Tspi || naive.IsAngular ? 1 : 0;
                Assert.Equal(want.Distance, got.Distance, 1e-6 * Math.Max(want.Distance, floor));
                Assert.Equal(want.Last, got.Last, 1e-12 * magnitude);
                Assert.Equal(want.Next, got.Next, 1e-12 * magnitude);
            }

            Assert.Equal(value, forecast.Values[step], 1e-12 * magnitude);
        }
    }

    public static void Close(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    /// <summary>The call is refused with a message that names the argument and holds each of the given parts.</summary>
    public static void Refused(string argument, Func<object?> call, params string[] parts)
    {
        ArgumentException error = Assert.ThrowsAny<ArgumentException>(call);
        Assert.Equal(argument, error.ParamName);
        Assert.All(parts, part => Assert.Contains(part, error.Message, StringComparison.Ordinal));
    }
}
