using System.CommandLine;
using SimilarityForecast;
using SimilarityForecast.Data;
using Studies.Frame;
using Studies.Tasks;
using static Studies.Frame.ResultTable;

namespace Studies.Futures;

/// <summary>How well scenarios tell the total and the peak of a horizon, and the stock for a lead time.</summary>
internal static class TotalsStudy
{
    private const double ServiceLevel = 0.95;

    private static readonly string[] Scored =
    [
        "epf_de", "vic_elec_h", "bike_d", "us_births_d", "ett_d",
        "hierarchical_sales_d", "hierarchical_sales_w", "hospital", "rossmann_d", "fred_q_macro",
    ];

    private static readonly Dictionary<string, int> LeadTimes = new() { ["hierarchical_sales_d"] = 14, ["car_parts_m"] = 6 };

    private static readonly Option<int?> Most = new("--sample") { Description = "The most forecasts of a task; all by default" };

    public static Study Study { get; } = new("totals", "Totals and peaks from scenarios, beside summed quantiles", Run)
    {
        Options = [ForecastTask.Names, Most],
    };

    /// <summary>AutoKnn's forecasts of a task's windows, each turned into a result.</summary>
    public static T[] Map<T>(StudyContext context, ForecastTask task, int most, Func<Case, T> result) =>
    [
        .. task.Sample(most).GroupBy(one => one.Window).SelectMany(window =>
        {
            TimeSeries[] pasts = Array.ConvertAll(task.Cases(window.Key), one => one.Past());
            IPredictor predictor =
                new AutoKnn { Period = task.Period, Pool = pasts.Length > 1 ? SeriesPool.From(pasts) : null }.WithIntervals(0.8);
            return context.Map($"{task.Name}, window {window.Key + 1}", [.. window], one =>
            {
                // A forecast starts after the last known value, which may lie before a gap.
                TimeSeries past = one.Past();
                int skipped = one.Origin - 1 - Array.FindLastIndex(past.Values, double.IsFinite);
                return result(new(predictor.Predict(past, skipped + task.Horizon), one.Actual, Deciles.MeanStep(past)));
            });
        }),
    ];

    private static void Run(StudyContext context)
    {
        var ranges = new ResultTable(
            "Percent of outcomes in the 80% range, and the total's loss over that of summed quantiles",
            "Task", "Forecasts", "Steps", "Summed quantiles", "Total", "Peak", "Loss");
        var stock = new ResultTable(
            "The 95% quantile of a lead time's demand",
            "Task", "Steps", "Percent covered", "Stock over demand", "Summed: covered", "Summed: stock");
        List<(double Total, double Peak, double Loss)> rows = [];
        foreach (ForecastTask task in ForecastTask.Read(context, [.. Scored.Union(LeadTimes.Keys)]))
        {
            int lead = LeadTimes.GetValueOrDefault(task.Name, task.Horizon);
            Score[] scores = Map(context, task, context.ValueOf(Most) ?? int.MaxValue, one => one.Score(lead));
            if (LeadTimes.ContainsKey(task.Name))
            {
                stock.Add([task.Name, lead, .. Stock(scores, score => score.Stock), .. Stock(scores, score => score.SummedStock)]);
            }

            if (Scored.Contains(task.Name) || !LeadTimes.ContainsKey(task.Name))
            {
                rows.Add((scores.Average(score => score.Total.Covered), scores.Average(score => score.Peak.Covered), LossRatio(scores)));
                ranges.Add(
                    task.Name,
                    scores.Length,
                    Fixed(scores.Average(score => score.StepsCovered), 1),
                    Fixed(scores.Average(score => score.Summed.Covered), 1),
                    Fixed(rows[^1].Total, 1),
                    Fixed(rows[^1].Peak, 1),
                    Fixed(rows[^1].Loss, 3));
            }
        }

        if (rows.Count > 0)
        {
            double? loss = TaskScore.GeometricMean(rows.Select(row => row.Loss));
            (double total, double peak) = (rows.Average(row => row.Total), rows.Average(row => row.Peak));
            ranges.Add("Mean", null, null, null, Fixed(total, 1), Fixed(peak, 1), Fixed(loss, 3));
        }

        context.Report.Add("ranges", ranges);
        context.Report.Add("stock", stock);
    }

    public static double LossRatio(Score[] scores)
    {
        Score[] scaled = Array.FindAll(scores, score => score.Scale > 0);
        return scaled.Sum(score => score.Total.Loss / score.Scale) / scaled.Sum(score => score.Summed.Loss / score.Scale);
    }

    private static object?[] Stock(Score[] scores, Func<Score, double> stock) =>
    [
        Fixed(scores.Average(score => score.Demand <= stock(score) ? 100.0 : 0), 1),
        Fixed(scores.Sum(stock) / scores.Sum(score => score.Demand), 2),
    ];

    /// <summary>A forecast whose last steps are those of some actual values. A gap is left out of totals and peaks.</summary>
    internal sealed record Case(Forecast Forecast, double[] Actual, double Scale)
    {
        public Score Score(int lead)
        {
            int first = Forecast.Values.Length - Actual.Length;
            double[] actual = [.. new double[first], .. Actual];
            int[] all = [.. Enumerable.Range(first, Actual.Length).Where(step => double.IsFinite(actual[step]))];
            int[] early = Array.FindAll(all, step => step < first + lead);
            (Scenarios futures, PredictionInterval band) = (Forecast.Simulate(), Forecast.Intervals[0]);
            return new(
                Deciles.Of(futures.Of(path => Sum(path, all)).Quantile, Sum(actual, all)),
                Deciles.Of(probability => Sum(Forecast.Quantile(probability), all), Sum(actual, all)),
                Deciles.Of(futures.Of(Peak).Quantile, Peak(actual)),
                all.Average(step => band.Lower[step] <= actual[step] && actual[step] <= band.Upper[step] ? 100.0 : 0),
                Scale,
                Sum(actual, early),
                futures.Of(path => Sum(path, early)).Quantile(ServiceLevel),
                Sum(Forecast.Quantile(ServiceLevel), early));

            double Peak(double[] values) => all.Max(step => values[step]);
        }

        private static double Sum(double[] values, int[] steps) => steps.Sum(step => values[step]);
    }

    internal sealed record Score(
        Deciles Total, Deciles Summed, Deciles Peak, double StepsCovered, double Scale, double Demand, double Stock, double SummedStock);
}
