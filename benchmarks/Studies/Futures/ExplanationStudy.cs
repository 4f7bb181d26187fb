using SimilarityForecast;
using SimilarityForecast.Data;
using Studies.Frame;
using Studies.Tasks;
using static Studies.Frame.ResultTable;

namespace Studies.Futures;

/// <summary>Whether an explanation is true to its forecast, on the first day of Victoria's heat wave of January 2014.</summary>
internal static class ExplanationStudy
{
    private const string Temperature = "Temperature";
    private const int Hours = 24, DaysOfMean = 28, Listed = 5;

    private static readonly DateTime Day = new(2014, 1, 14);

    public static Study Study { get; } =
        new("explanation", "The temperature's stated effect beside what changing it does, on a day of 42 °C", Run);

    private static void Run(StudyContext context)
    {
        TimeSeries whole = ForecastTask.Read(context, ["vic_elec_h"]).First().Series[0];
        int origin = Array.IndexOf(whole.Timestamps, Day);
        double[] hot = whole.Covariates.First(covariate => covariate.Name == Temperature).Values[..(origin + Hours)], mild = [.. hot];
        for (int t = origin; t < mild.Length; t++)
        {
            mild[t] = Enumerable.Range(1, DaysOfMean).Average(days => hot[t - (days * Hours)]);
        }

        (Forecast asItWas, Forecast asUsual) = (Predict(hot), Predict(mild));
        int peak = Array.IndexOf(asItWas.Values, asItWas.Values.Max());
        double change = asItWas.Values[peak] - asUsual.Values[peak], stated = Effect(asItWas) - Effect(asUsual);
        context.Report.Note(Escape($"{asItWas.Explain()}"));
        context.Report.Add("effect", new ResultTable(
            "At the peak: the day's temperatures, less the means of the four weeks before",
            "Change in the forecast", "Change in the effect", "Ratio")
            .Add(Fixed(change, 0), Fixed(stated, 0), Fixed(stated / change, 3)));

        PastMoment[] episodes = [.. asItWas.Explain().Episodes.Take(Listed)];
        context.Report.Add("episodes", new ResultTable("The heaviest episodes", "After", "Weight", "Mean temperature")
            .AddRows(episodes.Select(episode => (object?[])
            [
                IsoDate.Format(episode.Timestamp!.Value),
                Fixed(episode.Weight, 3),
                Fixed(episode.Covariates.First(covariate => covariate.Name == Temperature).Then, 1),
            ]))
            .Add("Together", Fixed(episodes.Sum(episode => episode.Weight), 3), null));

        double Effect(Forecast forecast) =>
            forecast.Explain().Effects.FirstOrDefault(effect => effect.Name == Temperature)?.Values[peak] ?? 0;

        Forecast Predict(double[] temperatures) => new AutoKnn().Predict(
            whole.Covariates.Aggregate(
                new TimeSeries(whole.Name, whole.Values[..origin], whole.Timestamps[..origin]),
                (past, covariate) => past.WithCovariate(covariate.Name, covariate.Name == Temperature ? temperatures : covariate.Values)),
            Hours,
            context.CancellationToken);
    }
}
