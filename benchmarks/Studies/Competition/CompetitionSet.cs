using SimilarityForecast.Metrics;
using Studies.Data;

namespace Studies.Competition;

/// <summary>A competition's series, scored by its rules.</summary>
/// <param name="Name">Its file's name without the extension.</param>
/// <param name="Series">Gaps in the training parts are filled; those in the test parts stay, and are not scored.</param>
internal sealed record CompetitionSet(string Name, StudySeries[] Series)
{
    public static CompetitionSet Read(DataFolder data, string name) => new(name, [.. data.Competition(name).Select(Filled)]);

    public static double Mase(StudySeries series, double[] forecast) =>
        Accuracy.Mase(Known(series, series.Test), Known(series, forecast), series.Training, series.Period);

    public static double Smape(StudySeries series, double[] forecast) => Accuracy.Smape(Known(series, series.Test), Known(series, forecast));

    /// <summary>The mean of a score over the series.</summary>
    public double Mean(Func<StudySeries, int, double> score) => Series.Select(score).Average();

    /// <summary>The percentage of all test values that lie within their band.</summary>
    public double Coverage(Func<int, (double[] Lower, double[] Upper)> bandOf) => 100 * Series.Index()
        .SelectMany(one => one.Item.Test.Zip(bandOf(one.Index).Lower, bandOf(one.Index).Upper))
        .Where(step => !double.IsNaN(step.First))
        .Average(step => step.Second <= step.First && step.First <= step.Third ? 1.0 : 0);

    /// <summary>The mean scaled interval score (Gneiting and Raftery, 2007) of bands at a level, scaled as MASE is.</summary>
    public double Msis(double level, Func<int, (double[] Lower, double[] Upper)> bandOf) => Mean((series, i) =>
    {
        double[] scores = [.. series.Test.Zip(bandOf(i).Lower, bandOf(i).Upper).Select(step =>
            step.Third - step.Second + (2 / (1 - level) * Math.Max(0, Math.Max(step.Second - step.First, step.First - step.Third))))];
        double[] known = Known(series, scores);
        return Accuracy.Mase(known, new double[known.Length], series.Training, series.Period);
    });

    private static double[] Known(StudySeries series, double[] steps) => [.. steps.Where((_, i) => !double.IsNaN(series.Values[^(series.Horizon - i)]))];

    /// <summary>A gap takes the value a period earlier, or else the one before, or else the first known.</summary>
    private static StudySeries Filled(StudySeries series)
    {
        double[] training = series.Training;
        for (int t = 0; t < training.Length; t++)
        {
            if (double.IsNaN(training[t]))
            {
                training[t] = t >= series.Period ? training[t - series.Period] : t > 0 ? training[t - 1] : training.FirstOrDefault(double.IsFinite, double.NaN);
            }
        }

        return series with { Values = [.. training, .. series.Test] };
    }
}
