namespace SimilarityForecast.Fleet.Tests;

[Collection(nameof(SharedCluster))]
public class CategoryTests(SharedCluster cluster)
{
    [Fact]
    public async Task Batches_with_codes_of_their_own_make_the_series_and_the_forecast_of_one()
    {
        // Each batch meets the labels in another order, and the fourth label comes late.
        ISeriesGrain meter = cluster.New(out string id);
        string[] labels = [.. Enumerable.Range(0, 312).Select(t => t == 5 ? null : $"shift {t / 7 % (t < 200 ? 3 : 4)}")];
        TimeSeries whole = Hourly(0, 300, id).WithCategory("shift", labels);
        foreach (int start in (int[])[0, 50, 100, 150, 200, 250, 100])
        {
            var batch = new TimeSeries("", whole.Values[start..(start + 50)], Hours(start, 50));
            await meter.Append(batch.WithCategory("shift", labels[start..(start + 62)]));
            await Cluster.Sleep(meter);
        }

        TimeSeries stored = await meter.Read();
        Same.Series(whole, stored);
        Assert.Equal(["shift 0", "shift 1", "shift 2", "shift 3"], stored.Covariates[0].Categories);
        Same.Forecasts(cluster.Predictor.Predict(whole, 12), await meter.Predict(12));
    }

    [Fact]
    public async Task A_label_is_compared_as_a_word_and_changes_only_as_a_correction()
    {
        ISeriesGrain meter = cluster.New(out string id);
        await meter.Append(Labelled(0, "sun", "rain"));
        var records = cluster.Storage[id].Records.ToArray();

        await meter.Append(Labelled(1, "RAIN"));
        await Refused<ArgumentException>(() => meter.Append(Labelled(0, "fog")), "'sky' holds 'fog'", "where 'sun' is stored");
        Assert.Equal(records, cluster.Storage[id].Records);

        await meter.Append(Labelled(0, "fog"), correct: true);
        Assert.Equal(["fog", "rain"], await Labels(meter));
    }

    [Fact]
    public async Task Batches_that_look_like_a_flag_or_hold_only_gaps_keep_the_categories()
    {
        ISeriesGrain meter = cluster.New();
        await meter.Append(Labelled(0, [null]));
        await meter.Append(Labelled(1, "maybe", "yes", "no"));
        await meter.Append(Labelled(4, "no", "yes"));
        await meter.Append(Labelled(6, [null]));

        Assert.Equal([null, "maybe", "yes", "no", "no", "yes", null], await Labels(meter));
    }

    [Fact]
    public async Task Labels_and_numbers_do_not_mix()
    {
        ISeriesGrain words = cluster.New(), numbers = cluster.New();
        await words.Append(Labelled(0, "sun"));
        await numbers.Append(Hourly(0, 1).WithPastCovariate("sky", [7]));

        await Refused<ArgumentException>(() => words.Append(Hourly(1, 1).WithPastCovariate("sky", [0])), "stored series has categories");
        await Refused<ArgumentException>(() => numbers.Append(Labelled(1, "sun")), "'sun'", "stored series has numbers");
        var column = new TimeSeries("sky", [0], Hours(1, 1)) { Categories = ["sun"] };
        await Refused<ArgumentException>(() => numbers.Append(column), "holds categories");
    }

    [Fact]
    public async Task Too_many_categories_and_too_long_a_label_are_refused()
    {
        ISeriesGrain meter = cluster.New();
        await meter.Append(Labelled(0, [.. Enumerable.Range(0, 100).Select(t => $"kind {t / 2}")]));

        await Refused<ArgumentException>(() => meter.Append(Labelled(100, "one more")), "51 categories");
        await Refused<ArgumentException>(() => meter.Append(Labelled(100, new string('a', 201))), "'sky'", "201 characters");
        Assert.Equal(100, (await meter.Read()).Values.Length);
    }

    [Fact]
    public async Task Categories_stored_in_format_2_open_and_go_on()
    {
        const string Id = "categories in format 2";
        cluster.Storage[Id].Restore(Fixtures.Format2(Id));
        ISeriesGrain meter = cluster.Client.GetGrain<ISeriesGrain>(Id);

        await meter.Append(Labelled(3, "fog", "rain"));

        Assert.Equal(["sun", "rain", "sun", "fog", "rain"], await Labels(meter));
    }

    private static TimeSeries Labelled(int start, params string[] labels) =>
        new TimeSeries("", new double[labels.Length], Hours(start, labels.Length)).WithPastCategory("sky", labels);

    private static async Task<IEnumerable<string>> Labels(ISeriesGrain meter)
    {
        Covariate sky = (await meter.Read()).Covariates[0];
        return sky.Values.Select(code => double.IsNaN(code) ? null : sky.Categories[(int)code]);
    }
}
