using SimilarityForecast.Auto;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Evaluation;
using SimilarityForecast.Tests.Support;
using SimilarityForecast.Uncertainty;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Tests.Auto;

/// <summary>No weight or interval may see a value of the series after the origin that it forecasts from.</summary>
public class NoLeakTests
{
    private const int Horizon = 18;

    private static readonly double[] Whole = Generated.Seasonal(170);
    private static readonly double[] Known = Whole[..140];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_members_recorded_forecast_does_not_change_with_the_values_after_its_origin(bool pooled)
    {
        double[] Until(int origin, double[] series)
        {
            SeriesPool pool = pooled ? SeriesPool.From([[.. series, .. Whole[140..]], .. Samples.Others(6)]) : null;
            var training = new TrainingSeries(new LiveSeries(series).Now, new(Horizon, 12, pool, PointForecast.Median, Tuning.Default), default);
            TrackRecord[] records = new MemberSeries(training, training.Prepared, default)
                .Record(Roster.For(training.Profile, pooled), RecordPlan.Origins(training.Prepared, Horizon));
            return [.. records.SelectMany(record => record.Rows).Where(row => row.Origin <= origin).SelectMany(row => row.Forecast.Values)];
        }

        double[] changed = [.. Known[..110], .. Known[110..].Select(value => value + 3)];

        Assert.NotEmpty(Until(110, Known));
        Assert.Equal(Until(110, Known), Until(110, changed));
        Assert.NotEqual(Until(125, Known), Until(125, changed));
    }

    [Theory]
    [InlineData(170, 12)]
    [InlineData(140, 12)]
    [InlineData(125, 12)]
    [InlineData(170, null)]
    public void The_series_in_the_pool_changes_no_forecast_weight_or_interval(int lengthInPool, int? period)
    {
        double[] With(params double[][] more) =>
            new AutoKnn { Period = period, Pool = SeriesPool.From([.. Samples.Others(6), .. more]) }.WithIntervals(0.8, 0.95).Predict(Known, Horizon).Numbers();

        Assert.Equal(With(), With(Whole[..lengthInPool], Whole[..lengthInPool]));

        // A series that differs from the start is another series, and is used.
        Assert.NotEqual(With(), With([Whole[0] + 1, .. Whole[1..lengthInPool]]));
    }

    [Theory]
    [InlineData(12, false)]
    [InlineData(null, false)]
    [InlineData(null, true)]
    public void The_learner_sees_nothing_of_the_series_own_future_in_a_bare_pool(int? period, bool learnedOnly)
    {
        Forecast With(double[] future)
        {
            SeriesPool pool = SeriesPool.From([[.. Known, .. future], .. Samples.Others(14)]);
            IPredictor predictor =
                learnedOnly ? new LearnedKnn { Period = period, Pool = pool } : new AutoKnn { Period = period, Pool = pool };
            return predictor.WithIntervals(0.8).Predict(Known, 6);
        }

        Forecast forecast = With(Whole[140..]);

        Assert.Contains((learnedOnly ? forecast : forecast.Member("Learned similarity").Forecast).Neighbors[0], one => one.Series > 0);
        Assert.Equal(forecast.Numbers(), With(Generated.Seasonal(900, 5, 7)).Numbers());
    }

    [Theory]
    [InlineData(3)]
    [InlineData(13)]
    public void A_bare_pools_seasons_do_not_come_from_the_series_own_later_values(int others)
    {
        // Only the later values have a season, and the pool has the series often enough for that to be a common one.
        double[] known = Generated.NoisyWalk(40);
        double[] With(int period)
        {
            double[] whole = [.. known, .. Generated.Seasonal(300, 2, period)];
            var pool =
                SeriesPool.From([.. Enumerable.Range(0, 3 * others).Select(i => i % 3 == 0 ? whole : Generated.NoisyWalk(60, 10 + i))]);
            return new AutoKnn { Pool = pool }.WithIntervals(0.8).Predict(known, 4).Numbers();
        }

        Assert.Equal(With(12), With(7));
    }

    [Fact]
    public void Appending_does_not_let_the_pool_tell_the_future()
    {
        double[] With(params double[][] more) =>
            new AutoKnn(12) { Pool = SeriesPool.From([.. Samples.Others(6), .. more]) }.Fit(Known).Appended(Whole[140..145]).Predict(Horizon).Numbers();
        Assert.Equal(With(), With(Whole));
    }

    [Fact]
    public void An_interval_error_does_not_change_with_the_values_after_its_step()
    {
        TrackRecord Errors(double[] values)
        {
            Observations series = new LiveSeries(values).Now;
            return PredictorRecord.Of(new AutoKnn { Pool = SeriesPool.From([values, .. Samples.Others(6)]) }, series, SeriesProfile.Of(series, 12), 4, default);
        }

        double[] Until(int end, TrackRecord record) =>
            [.. record.Rows.SelectMany(row => Enumerable.Range(0, row.Steps).Take(end - row.Origin).Select(row.Error))];

        TrackRecord plain = Errors(Known), changed = Errors([.. Known[..120], .. Known[120..].Select(value => 3 * value)]);

        Assert.NotEmpty(Until(120, plain));
        Assert.Equal(Until(120, plain), Until(120, changed));
        Assert.NotEqual(Until(121, plain), Until(121, changed));
    }

    [Fact]
    public void Each_forecast_is_scored_on_the_values_just_after_those_it_saw()
    {
        // The oracle is right only about the values that follow exactly what it was shown.
        double[] noise = Generated.Noise(200);
        var oracle = new Scripted("Oracle", (seen, horizon) => noise.StartsWith(seen) ? noise[seen.Length..][..horizon] : null);

        PredictionInterval band = oracle.WithIntervals(0.95).Predict(noise.AsSpan(..150), 5).Intervals[0];
        Forecast combined = new Committee(Scripted.Constant(0), oracle) { Combination = Combination.Validated }.Predict(noise.AsSpan(..150), 5);

        Assert.Equal(band.Lower, band.Upper);
        Check.Close([0, 1], [.. combined.Members.Select(member => member.Weight)], 0);
    }
}
