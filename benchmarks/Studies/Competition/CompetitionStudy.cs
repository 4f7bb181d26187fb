using System.CommandLine;
using SimilarityForecast;
using SimilarityForecast.Baselines;
using SimilarityForecast.Evaluation;
using Studies.Data;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Competition;

/// <summary>AutoKnn beside the classical methods, on the official test parts of forecasting competitions.</summary>
internal sealed class CompetitionStudy(StudyContext context)
{
    /// <summary>KnnTspi is tuned up to the period, as in its paper, but needs a few windows to choose from.</summary>
    private const int LeastMaxWindow = 7;

    private static readonly double[] Levels = [0.8, 0.95];

    private static readonly string[] Methods = ["Seasonal naive", "Theta", "ETS", "Tuned KnnTspi", "AutoKnn", "AutoKnn, pool", "Detected", "Detected, pool"];

    private static readonly Option<string[]> Sets = new("--sets")
    {
        Description = "The files of the competitions folder to run, without their extension",
        DefaultValueFactory = _ => ["m3_yearly", "m3_quarterly", "m3_monthly", "m3_other", "m4_hourly", "nn5_daily", "m4_weekly"],
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<string?> Ets = new("--ets") { Description = "The folder that benchmarks/peers/ets.R wrote; without it ETS is left out" };

    private readonly ResultTable _mase = new("Mean MASE", ["Set", .. Methods]);
    private readonly ResultTable _smape = new("Mean sMAPE", ["Set", .. Methods]);
    private readonly ResultTable _time = new("CPU milliseconds a series, compilation and the pool's index included", ["Set", .. Methods]);
    private readonly ResultTable _coverage = new("Percent of test values within the bands", "Set", "AutoKnn 80", "AutoKnn 95", "Theta 80", "Theta 95", "ETS 80", "ETS 95");
    private readonly ResultTable _msis = new("Mean scaled interval score at 95%", "Set", "AutoKnn", "Theta", "ETS");
    private readonly ResultTable _detection = new("Periods detected", "Set", "Series", "The set's", "None", "Another");
    private readonly ResultTable _halves = new("AutoKnn's MASE over Theta's, on each half", "Set", "1st, 3rd, ... series", "2nd, 4th, ... series");
    private readonly ResultTable _sources = new("MASE of the parts of AutoKnn, without the pool", "Set", "Theta member", "Similarity members", "All");
    private readonly ResultTable _members = MemberScores.Table();

    public static Study Study { get; } =
        new("competition", "AutoKnn beside the classical methods on M3, M4 and NN5", context => new CompetitionStudy(context).Run()) { Options = [Sets, Ets] };

    private void Run()
    {
        CompetitionSet[] sets = [.. context.ValueOf(Sets)!.Select(name => CompetitionSet.Read(context.Data, name))];
        EtsForecasts?[] ets = [.. sets.Select(set => EtsForecasts.Read(context.ValueOf(Ets), set))];
        foreach ((CompetitionSet set, EtsForecasts? rival) in sets.Zip(ets))
        {
            AddAccuracy(set, rival);
            AddBands(set, rival);
        }

        context.Report.Add("mase", _mase);
        context.Report.Add("smape", _smape);
        context.Report.Add("coverage", _coverage);
        context.Report.Add("msis", _msis);
        context.Report.Add("time", _time);
        context.Report.Add("detection", _detection);
        context.Report.Add("halves", _halves);
        context.Report.Add("sources", _sources);
        context.Report.Add("members", _members);
    }

    private void AddAccuracy(CompetitionSet set, EtsForecasts? ets)
    {
        SeriesPool pool = SeriesPool.From(set.Series.Select(series => series.Training));
        Entry theta = Enter(set, series => new Theta(series.Period)), alone = Enter(set, series => new AutoKnn(series.Period));
        Entry pooled = Enter(set, series => new AutoKnn(series.Period) { Pool = pool }), detected = Enter(set, _ => new AutoKnn());
        Entry?[] entries =
        [
            Enter(set, series => new SeasonalNaive(series.Period)),
            theta,
            ets is null ? null : new Entry([.. set.Series.Select((_, i) => new Forecast(ets.Values(i)))], ets.Milliseconds),
            Enter(set, series => Tuner.Over(Tuner.Grid(new KnnTspi(), Math.Max(LeastMaxWindow, series.Period)), series.Horizon) with { MaxDegreeOfParallelism = 1 }),
            alone,
            pooled,
            detected,
            Enter(set, _ => new AutoKnn { Pool = pool }),
        ];
        _mase.Add([set.Name, .. entries.Select(entry => Fixed(entry?.Scores(set, CompetitionSet.Mase).Average(), 3))]);
        _smape.Add([set.Name, .. entries.Select(entry => Fixed(entry?.Scores(set, CompetitionSet.Smape).Average(), 2))]);
        _time.Add([set.Name, .. entries.Select(entry => Fixed(entry?.Milliseconds, 2))]);

        int right = set.Series.Where((series, i) => detected.Forecasts[i].Period == series.Period).Count();
        int none = set.Series.Where((series, i) => series.Period > 1 && detected.Forecasts[i].Period == 1).Count();
        _detection.Add(set.Name, set.Series.Length, right, none, set.Series.Length - right - none);

        double Half(Entry entry, int parity) => entry.Scores(set, CompetitionSet.Mase).Where((_, i) => i % 2 == parity).Sum();
        _halves.Add(set.Name, Fixed(Half(alone, 0) / Half(theta, 0), 3), Fixed(Half(alone, 1) / Half(theta, 1), 3));

        object? Part(Func<string, bool> counts) => Fixed(MemberScores.Mase(set, alone.Forecasts, counts), 3);
        _sources.Add(set.Name, Part(name => name == nameof(Theta)), Part(name => name != nameof(Theta)), Part(_ => true));
        MemberScores.Add(_members, set, pooled.Forecasts);
    }

    private void AddBands(CompetitionSet set, EtsForecasts? ets)
    {
        Func<int, int, (double[], double[])>?[] bands = [Bands(series => new AutoKnn(series.Period)), Bands(series => new Theta(series.Period)), ets is null ? null : ets.Band];
        _coverage.Add([set.Name, .. bands.SelectMany(of => Levels.Select((_, band) => Fixed(of is null ? null : set.Coverage(i => of(i, band)), 1)))]);
        _msis.Add([set.Name, .. bands.Select(of => Fixed(of is null ? null : set.Msis(Levels[^1], i => of(i, Levels.Length - 1)), 2))]);

        Func<int, int, (double[], double[])> Bands(Func<StudySeries, IPredictor> predictorFor)
        {
            Forecast[] forecasts = Enter(set, series => predictorFor(series).WithIntervals(Levels)).Forecasts;
            return (i, band) => (forecasts[i].Intervals[band].Lower, forecasts[i].Intervals[band].Upper);
        }
    }

    private Entry Enter(CompetitionSet set, Func<StudySeries, IPredictor> predictorFor)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        Forecast[] forecasts = context.Map(
            $"{set.Name}: {predictorFor(set.Series[0])}", set.Series, series => predictorFor(series).Predict(series.Training, series.Horizon));
        return new Entry(forecasts, (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / forecasts.Length);
    }

    private sealed record Entry(Forecast[] Forecasts, double Milliseconds)
    {
        public IEnumerable<double> Scores(CompetitionSet set, Func<StudySeries, double[], double> score) =>
            set.Series.Select((series, i) => score(series, Forecasts[i].Values));
    }
}
