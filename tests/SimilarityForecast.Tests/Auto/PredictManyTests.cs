using SimilarityForecast.Baselines;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Evaluation;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

public class PredictManyTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(int.MaxValue)]
    public void Results_are_those_of_single_forecasts_in_order_whatever_the_threads(int threads)
    {
        double[][] series = [.. Enumerable.Range(1, 30).Select(seed => Generated.Seasonal(1 + (seed * 37 % 110), seed))];
        AutoKnn Predictor() => new() { Pool = SeriesPool.From(series) };
        AutoKnn alone = Predictor();

        SeriesResult[] results = [.. Predictor().PredictMany(series, 5, threads)];

        Assert.Equal(Enumerable.Range(0, 30), results.Select(result => result.Index));
        Assert.Equal(series.Select(one => alone.Predict(one, 5).Numbers()), results.Select(result => result.Forecast.Numbers()));
    }

    [Fact]
    public void A_series_that_fails_gets_its_own_error()
    {
        SeriesResult[] results = [.. new Naive().PredictMany([[1], [double.NaN], null, [], [5]], 1)];
        Assert.Equal([true, false, false, false, true], results.Select(result => result.Succeeded));
        Assert.All(results[1..4], result => Assert.Equal("series", Assert.IsAssignableFrom<ArgumentException>(result.Error).ParamName));
        Assert.Equal([5], results[4].Forecast.Values);
    }

    [Fact]
    public void An_endless_input_in_one_reused_array_is_read_only_a_little_ahead()
    {
        int read = 0;
        List<int> told = [];
        foreach (SeriesResult result in new Naive().PredictMany(Counting(() => read++), 1, 2, new Told(told.Add)).Take(20_000))
        {
            Assert.Equal(result.Index, result.Forecast.Values[0]);
            Assert.InRange(read - result.Index, 1, 1024);
        }

        Assert.Equal(Enumerable.Range(1, 20_000), told);
    }

    [Fact]
    public void Series_run_side_by_side_but_on_no_more_threads_than_allowed()
    {
        using var meeting = new Barrier(2);
        int running = 0;
        var predictor = new Scripted("Meeting", (_, _) =>
        {
            int others = Interlocked.Increment(ref running);
            bool met = meeting.SignalAndWait(Patience);
            Interlocked.Decrement(ref running);
            return [met ? others : 99];
        });
        Assert.All(predictor.PredictMany([[1], [2], [3], [4], [5], [6]], 1, 2), result => Assert.InRange(result.Forecast.Values[0], 1, 2));
    }

    [Fact]
    public void Cancelling_releases_the_caller_while_a_predictor_is_still_at_work()
    {
        using var cancellation = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        bool finished = false;
        var predictor = new Scripted("Stuck", (_, _) =>
        {
            cancellation.Cancel();
            release.Task.Wait(Patience);
            finished = true;
            return [0];
        });
        Assert.ThrowsAny<OperationCanceledException>(() => predictor.PredictMany([[1], [2]], 1, cancellationToken: cancellation.Token).ToList());
        Assert.False(finished);
        release.SetResult();
    }

    [Fact]
    public void An_input_that_throws_does_so_after_the_results_before_it()
    {
        int read = 0, results = 0;
        IEnumerable<double[]> failing = Counting(() => read < 50 ? read++ : throw new IOException("The disk is gone."));
        Assert.Throws<IOException>(() => new Naive().PredictMany(failing, 1).Count(_ => ++results > 0));
        Assert.Equal(50, results);
    }

    [Fact]
    public void Bad_arguments_are_refused_before_anything_is_read()
    {
        Assert.Empty(new Naive().PredictMany([], 1));
        Check.Refused("horizon", () => new Naive().PredictMany([], 0), "is 0");
        Check.Refused("series", () => new Naive().PredictMany(null, 1));
        Check.Refused("maxDegreeOfParallelism", () => new Naive().PredictMany([], 1, 0), "is 0");
    }

    private static IEnumerable<double[]> Counting(Func<int> next)
    {
        double[] reused = new double[1];
        while (true)
        {
            reused[0] = next();
            yield return reused;
        }
    }

    private sealed class Told(Action<int> report) : IProgress<int>
    {
        public void Report(int value) => report(value);
    }
}
