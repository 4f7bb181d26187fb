using System.CommandLine;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Plots;
using SimilarityForecast.Reference;
using Studies.Frame;
using static System.FormattableString;
using static Studies.Frame.ResultTable;

namespace Studies.Generality;

/// <summary>How often AutoKnn is plainly bad on generated series of everyday kinds.</summary>
internal static class EverydayStudy
{
    private const int ChartsOfEachFault = 6;

    private static readonly IntervalPredictor Predictor = new AutoKnn().WithIntervals(0.8);
    private static readonly Option<int> Count = new("--series") { Description = "The number of series", DefaultValueFactory = _ => 1050 };
    private static readonly Option<int> Seed = new("--seed") { Description = "Draws other series of the same kinds" };

    private static readonly Fault[] Faults =
    [
        new("error", "Over twice the naive error", one => one.HasTwiceTheError, one => one.ErrorRatio),
        new("coverage", "Under half in the 80% band", one => one.MissesTheBand, one => -one.Coverage),
        new("reach", "Ninth decile over five times the largest value", one => one.HasWildBand, one => one.Reach),
    ];

    public static Study Study { get; } =
        new("everyday", "How often AutoKnn is plainly bad on generated series of everyday kinds", Run) { Options = [Count, Seed] };

    private static void Run(StudyContext context)
    {
        int count = context.ValueOf(Count);
        if (count < 1)
        {
            throw new StudyException($"--series is {count}, but it must be 1 or more.");
        }

        int seed = context.ValueOf(Seed);
        EverydaySeries[] series = [.. Enumerable.Range(0, count).Select(number => EverydaySeries.Of(number, seed))];
        EverydayOutcome[] outcomes = context.Map("Series", series, one => Forecast(one, context.CancellationToken));

        context.Report.Add("kinds", Grouped("Kind", outcomes, one => one.Series.Kind));
        context.Report.Add("frequencies", Grouped("Frequency", outcomes, one => one.Series.Frequency));
        context.Report.Add("shares", Shares(outcomes, seed));
        context.Report.Save("series", Each(outcomes));
        foreach (Fault fault in Faults)
        {
            DrawWorst(context.Report, fault, outcomes);
        }
    }

    private static EverydayOutcome Forecast(EverydaySeries series, CancellationToken cancellationToken)
    {
        var past = new TimeSeries(series.Kind, series.Past, series.Dates);
        Forecast forecast = Predictor.Predict(past, series.Future.Length, cancellationToken);
        return new(series, forecast.Values, forecast.Intervals[0].Lower, forecast.Intervals[0].Upper);
    }

    private static ResultTable Shares(EverydayOutcome[] outcomes, int seed)
    {
        var table = new ResultTable($"{outcomes.Length} series of seed {seed}", "Fault", "Series", "Percent");
        foreach (Fault fault in Faults)
        {
            int count = outcomes.Count(fault.IsIn);
            table.Add(fault.Title, count, Fixed(100.0 * count / outcomes.Length, 1));
        }

        return table;
    }

    private static ResultTable Grouped(string column, EverydayOutcome[] outcomes, Func<EverydayOutcome, string> key)
    {
        string[] header = [column, "Series", "Over twice", "Under half", "Wild band", "Median error over naive", "Percent covered"];
        var table = new ResultTable($"By {column.ToLowerInvariant()}", header);
        foreach (IGrouping<string, EverydayOutcome> group in outcomes.GroupBy(key))
        {
            double[] ratios = [.. group.Select(one => one.ErrorRatio).Order()];
            double median = (ratios[(ratios.Length - 1) / 2] + ratios[ratios.Length / 2]) / 2;
            double covered = 100 * group.Average(one => one.Coverage);
            table.Add([group.Key, ratios.Length, .. Faults.Select(fault => group.Count(fault.IsIn)), Fixed(median, 2), Fixed(covered, 0)]);
        }

        return table;
    }

    private static ResultTable Each(EverydayOutcome[] outcomes)
    {
        var table = new ResultTable("Each series", "Number", "Kind", "Frequency", "Length", "Error over naive", "Coverage", "Reach");
        foreach ((int number, EverydayOutcome one) in outcomes.Index())
        {
            table.Add(number, one.Series.Kind, one.Series.Frequency, one.Series.Past.Length, one.ErrorRatio, one.Coverage, one.Reach);
        }

        return table;
    }

    private static void DrawWorst(Report report, Fault fault, EverydayOutcome[] outcomes)
    {
        var worst = outcomes.Index().OrderByDescending(one => fault.Severity(one.Item)).Take(ChartsOfEachFault);
        List<string> links = [];
        foreach ((int number, EverydayOutcome outcome) in worst)
        {
            string file = $"worst-{fault.Name}-{links.Count + 1}.svg";
            report.Write(file, Draw(number, outcome).ToSvg());
            links.Add($"[{number}]({file})");
        }

        report.Note($"The worst by {fault.Name}: {string.Join(", ", links)}.");
    }

    private static Chart Draw(int number, EverydayOutcome outcome)
    {
        EverydaySeries series = outcome.Series;
        DateTime[] ahead = new TimeSeries(series.Kind, series.Past, series.Dates).NextDates(series.Future.Length);
        var whole = new TimeSeries(series.Kind, [.. series.Past, .. series.Future], [.. series.Dates, .. ahead]);
        BacktestResult holdout = Backtest.Holdout(Predictor, whole, series.Future.Length);
        string title = Invariant($"{number}: {series.Kind}, {series.Frequency}; {outcome.ErrorRatio:G3} times the naive error");
        return Chart.Backtest(holdout, new ChartOptions { Title = title, History = 10 * series.Future.Length });
    }

    /// <summary>A way to be plainly bad. The higher its severity, the worse.</summary>
    private sealed record Fault(string Name, string Title, Func<EverydayOutcome, bool> IsIn, Func<EverydayOutcome, double> Severity);
}
