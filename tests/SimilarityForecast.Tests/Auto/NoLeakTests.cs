using SimilarityForecast.Data;
using SimilarityForecast.Uncertainty;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Evaluation;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Auto;

/// <summary>No weight or interval may see a value of the series after the origin that it forecasts from.</summary>
public class NoLeakTests
{
    private const int Horizon = 18;

    private static readonly double[] Whole = Generated.Seasonal(170);
    private static readonly double[] Known = Whole[..140];

    [Theory]
    [InlineData(false, 12)]
    [InlineData(true, 12)]
    [InlineData(true, null)]
    public void The_weights_are_those_of_forecasts_that_were_given_the_past_alone(bool pooled, int? period)
    {
        // The judge's pool and series end at each origin; the one judged has the whole series in both.
        AutoKnn Predictor(double[] own) => new() { Period = period, Pool = pooled ? SeriesPool.From([own, .. Samples.Others(6)]) : null };
        Dictionary<string, double> errors = [];
        foreach (int origin in (int[])[131, 122, 113, 104, 95, 86])
        {
            foreach (MemberForecast member in Predictor(Known[..origin]).Predict(Known.AsSpan(..origin), Horizon).Members)
            {
                errors[member.Name] = errors.GetValueOrDefault(member.Name) + member.Forecast.Values.Zip(Known[origin..], (a, b) => Math.Abs(a - b)).Sum();
            }
        }

        const int Scored = 9 + (5 * Horizon);
        double Weight(string name) =>
            name switch { "Own history" or "Theta" => 1, "Pool" => 1.5, _ => 0.2 * Scored / 100 } * Math.Pow(errors[name], -Math.Sqrt(Scored) / 2);

        IReadOnlyList<MemberForecast> members = Predictor(Whole).Predict(Known, Horizon).Members;

        Assert.Equal(errors.Keys, members.Select(member => member.Name));
        Assert.All(members, member => Assert.Equal(Weight(member.Name) / errors.Keys.Sum(Weight), member.Weight, 1e-9));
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
        List<PastErrors> Errors(double[] series) =>
            PastErrors.Collect(new AutoKnn { Pool = SeriesPool.From([series, .. Samples.Others(6)]) }, new LiveSeries(series).Now, series.Length / 3, 4, default);
        double[] Until(int end, List<PastErrors> past) => [.. past.SelectMany(origin => origin.Errors.Take(end - origin.Origin))];

        List<PastErrors> plain = Errors(Known), changed = Errors([.. Known[..120], .. Known[120..].Select(value => 3 * value)]);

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
