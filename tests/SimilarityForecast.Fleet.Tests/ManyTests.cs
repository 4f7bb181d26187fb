namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class ManyTests(SharedCluster cluster)
{
    [Fact]
    public async Task Many_series_are_loaded_and_forecast_in_order_with_an_error_for_each_that_fails()
    {
        TimeSeries[] good = [.. Enumerable.Range(0, 6).Select(seed => Hourly(0, 60, Cluster.NewId(), seed))];
        Steps loaded = [], forecast = [];
        IReadOnlyList<AppendFailure> failures = await cluster.Client.AppendMany([good[0], new("undated", [1]), null, Hourly(0, 1), .. good[1..]], maxConcurrency: 3, progress: loaded);
        List<SeriesResult> results = await cluster.Client.PredictMany([.. good.Select(series => series.Name), "undated", null], 2, maxConcurrency: 3, progress: forecast).ToListAsync();

        Assert.Equal([(1, "undated"), (2, ""), (3, "")], failures.Select(failure => (failure.Index, failure.Id)));
        Assert.Contains("id is blank", $"{failures[2]}", StringComparison.Ordinal);
        Assert.Equal(Enumerable.Range(1, 9), loaded);
        Assert.Equal(Enumerable.Range(1, 8), forecast);
        Assert.Equal(Enumerable.Range(0, 8), results.Select(result => result.Index));
        Assert.All(results.Zip(good), pair => Same.Forecasts(cluster.Predictor.Predict(pair.Second, 2), pair.First.Forecast));
        Assert.IsType<KeyNotFoundException>(results[6].Error);
        Assert.IsType<ArgumentException>(results[7].Error);
    }

    [Fact]
    public async Task A_series_too_long_for_one_append_is_sent_in_parts()
    {
        const int Length = 340_000;
        TimeSeries series = new TimeSeries(Cluster.NewId(), Readings(0, Length), Hours(0, Length))
            .WithCovariate(Hourly(-5, Length + 10, "dated", 1))
            .WithCovariate("by position", Readings(0, Length + 3, 2));

        Assert.Empty(await cluster.Client.AppendMany([series]));
        TimeSeries stored = await cluster.Client.GetGrain<ISeriesGrain>(series.Name).Read();
        AssertHolds(series, stored);
        Assert.Null(Same.Difference(series.Covariates, stored.Covariates));
    }

    [Fact]
    public async Task A_load_keeps_to_its_concurrency_and_stops_at_once_when_cancelled()
    {
        using var cancel = new CancellationTokenSource();
        var stuck = new TaskCompletionSource();
        int taken = 0;
        IEnumerable<TimeSeries> Endless()
        {
            for (; ; )
            {
                string id = Cluster.NewId();
                cluster.Storage[id].OnChange = _ => stuck.Task;
                taken++;
                yield return Hourly(0, 1, id);
            }
        }

        Task load = cluster.Client.AppendMany(Endless(), maxConcurrency: 4, cancellationToken: cancel.Token);
        await cancel.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => load);
        stuck.SetException(new OutageException());
        Assert.Equal(4, taken);
    }

    [Fact]
    public async Task An_id_that_Orleans_would_take_for_another_is_refused()
    {
        AppendFailure failure = Assert.Single(await cluster.Client.AppendMany([Hourly(0, 1, "a\ud800"), Hourly(0, 1, "a\ud83d\ude00")]));
        Assert.Equal(0, failure.Index);
        Assert.Contains("surrogate pair", failure.Error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Arguments_are_checked_before_any_call()
    {
        Assert.Equal("horizon", Assert.Throws<ArgumentOutOfRangeException>(() => cluster.Client.PredictMany(["a"], 0)).ParamName);
        Assert.Equal("ids", Assert.Throws<ArgumentNullException>(() => cluster.Client.PredictMany(null, 1)).ParamName);
        Assert.Equal("maxConcurrency", (await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => cluster.Client.AppendMany([], maxConcurrency: 0))).ParamName);
    }

    private sealed class Steps : List<int>, IProgress<int>
    {
        public void Report(int value) => Add(value);
    }
}
