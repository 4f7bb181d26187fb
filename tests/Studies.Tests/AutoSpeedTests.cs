using SimilarityForecast;
using SimilarityForecast.Data;
using Studies.AutoSpeed;
using Studies.Frame;

namespace Studies.Tests;

public sealed class AutoSpeedTests
{
    private static readonly DateTime[] Days = [.. Enumerable.Range(0, 80).Select(day => new DateTime(2024, 1, 1).AddDays(day))];

    [Fact]
    public void A_live_job_scores_each_forecast_on_the_values_after_its_append()
    {
        var line = new TimeSeries("line", [.. Enumerable.Range(0, 80).Select(day => 100.0 + day)], Days);
        Job job = Jobs.Live("line", line.WithCovariate("price", Sandbox.Series(seed: 1, 80)), period: 7, horizon: 2, steps: 3);

        Assert.Equal([[176, 177], [177, 178], [178, 179]], job.Actual);
        Assert.InRange(job.Mase(Library.Today.Run(job, job.Count)), 0, 0.05);

        // A week changes the line by 7, and these miss the first and the third future by 7 and 14.
        Assert.Equal(1.5, job.Mase([(0, [183, 184]), (0, [192, 193])], stride: 2));
    }

    [Fact]
    public void A_library_that_is_loaded_from_a_folder_forecasts_from_the_past_alone()
    {
        double[] values = Sandbox.Series(seed: 1, 80);
        Job job = Jobs.Fresh("days", new TimeSeries("days", values, Days), period: 7, horizon: 3, spacing: 2);

        double[] forecast = Library.In(AppContext.BaseDirectory, "copy").Run(job, count: 1).Single().Forecast;

        Assert.Equal(new AutoKnn().WithIntervals(0.8).Predict(new TimeSeries("", values[..59], Days[..59]), 3).Values, forecast);
        Assert.Equal(values[59..62], job.Actual[0]);
    }

    [Fact]
    public async Task A_peer_that_is_not_installed_is_left_out_with_a_message()
    {
        using var sandbox = new Sandbox();
        Job job = Jobs.Live("days", new TimeSeries("days", Sandbox.Series(seed: 1, 80), Days), period: 7, horizon: 2, steps: 3);
        var study = new Study("peer", "Runs a peer", context => Assert.Null(Peer.All[0].Run(context, job)))
        {
            Options = [RivalScript.Python],
        };

        (_, string output, _) = await sandbox.RunAsync([study], ["peer", "--python", "no-such-program"], CancellationToken.None);

        Assert.Contains("AutoETS is left out of days: no-such-program is not installed", output);
    }
}
