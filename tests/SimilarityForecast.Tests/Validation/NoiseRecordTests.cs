using SimilarityForecast.Auto;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Support;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Tests.Validation;

/// <summary>Nothing forecasts noise better than its mean does, so a record that is better has seen what it is scored on.</summary>
public class NoiseRecordTests
{
    private const int Horizon = 14;

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void The_record_of_noise_with_holidays_and_covariates_is_no_better_than_the_noise(bool learnedOnly, bool pooled)
    {
        // The pool's series end on different dates.
        TimeSeries[] all = [.. Enumerable.Range(0, 6).Select(seed => Noise(pooled ? 200 - (seed % 2 * 9) : 350, seed))];
        SeriesPool pool = pooled ? SeriesPool.From(all) : null;

        Ensemble[] ensembles = Array.ConvertAll(all, series => new Ensemble(Training.Of(series, Horizon, pool), learnedOnly, default));

        Assert.All(ensembles, ensemble => Assert.Equal(pooled, ensemble.Series.Pooled is not null));
        Assert.InRange(Ratio([.. ensembles.SelectMany(ensemble => ensemble.Record.Rows)]), 0.98, 1.15);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_holiday_that_was_seen_once_does_not_explain_itself(bool learnedOnly)
    {
        const int Day = 330;
        double[] values = [.. Generated.Noise(350).Select((noise, t) => t == Day ? 160 : 100 + noise)];
        TimeSeries series = Dated.Daily(values).WithHolidays([(Dated.Start.AddDays(Day), "Jubilee")]);

        TrackRow[] rows = new Ensemble(Training.Of(series, Horizon), learnedOnly, default).Record.Rows;

        TrackRow[] across = Array.FindAll(rows, row => row.Origin <= Day && Day < row.Origin + row.Steps);
        Assert.NotEmpty(across);
        Assert.All(across, row => Assert.InRange(row.Forecast.Values[Day - row.Origin], 95, 105));
    }

    private static double Ratio(TrackRow[] rows) => rows.Sum(row => row.Count * row.MeanError(PointForecast.Median))
        / rows.SelectMany(row => row.Actual).Where(double.IsFinite).Sum(value => Math.Abs(value - 100));

    private static TimeSeries Noise(int length, int seed)
    {
        var random = new Random(seed);
        TimeSeries series = Dated.Daily([.. Generated.Noise(length, 100 + seed).Select(noise => 100 + (5 * noise))], $"noise {seed}")
            .WithHolidays(Enumerable.Range(0, 30).Select(i => (Dated.Start.AddDays((12 * i) + (i % 5)), $"Holiday {i % 20}")))
            .WithFlag("flag", [.. Enumerable.Range(0, length + Horizon).Select(_ => random.Next(10) == 0)])
            .WithCategory("kind", [.. Enumerable.Range(0, length + Horizon).Select(_ => $"kind {random.Next(6)}")])
            .WithPastCovariate("past", Generated.Noise(length, 200 + seed));
        return Enumerable.Range(1, 4)
            .Aggregate(series, (with, j) => with.WithCovariate($"x{j}", Generated.Noise(length + Horizon, (1000 * j) + seed)));
    }
}
