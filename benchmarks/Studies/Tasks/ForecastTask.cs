using System.CommandLine;
using SimilarityForecast.Data;
using Studies.Data;
using Studies.Frame;

namespace Studies.Tasks;

/// <summary>A task of tasks/index.csv: its series, its test windows, and the figures that others have published.</summary>
internal sealed class ForecastTask
{
    private readonly CsvLine _header, _line;

    private ForecastTask(string folder, CsvLine header, CsvLine line)
    {
        (_header, _line) = (header, line);
        (Name, Horizon, Windows, Step, MasePeriod) = (Text("task"), Whole("horizon"), Whole("windows"), Whole("step"), Whole("mase_period"));
        Period = Text("period") is "" ? null : Whole("period");
        (Known, Past) = (Text("known").Split(';', StringSplitOptions.RemoveEmptyEntries), Text("past").Split(';', StringSplitOptions.RemoveEmptyEntries));
        CsvLine[] rows = CsvLine.ReadAll(Path.Combine(folder, $"{Name}.csv.gz"));
        Series = [.. rows.Skip(1).GroupBy(row => row[0]).Select(own =>
        {
            double[] Column(string name) => [.. own.Select(row => row.NumberOrGap(rows[0].Column(name)))];
            var series = new TimeSeries(own.Key, Column("target"), Period is null ? [.. own.Select(row => row.Date(1))] : null);
            series = Known.Aggregate(series, (with, name) => with.WithCovariate(name, Column(name)));
            return Past.Aggregate(series, (with, name) => with.WithPastCovariate(name, Column(name)));
        })];
        int longest = Series.Select(series => series.Values.Length).DefaultIfEmpty().Max();
        if (longest <= Back(0))
        {
            throw line.Malformed($"its windows cover {Back(0)} values, but its longest series has {longest}");
        }
    }

    public static Option<string[]> Names { get; } = new("--tasks") { Description = "The tasks to run; all by default", AllowMultipleArgumentsPerToken = true };

    public string Name { get; }

    public int Horizon { get; }

    public int Windows { get; }

    public int Step { get; }

    /// <summary>The period of series whose dates mean nothing.</summary>
    public int? Period { get; }

    public int MasePeriod { get; }

    public string[] Known { get; }

    public string[] Past { get; }

    public TimeSeries[] Series { get; }

    public bool IsPublished => Text("benchmark") != "";

    /// <summary>Whether its quantile loss is scaled as MASE is, or else by the sum of the values.</summary>
    public bool ScalesLoss => Text("loss") == "SQL";

    /// <summary>The tasks that the command names, or else a study's usual ones, or else all; each read as it is reached.</summary>
    public static IEnumerable<ForecastTask> Read(StudyContext context, string[]? usual = null)
    {
        CsvLine[] lines = CsvLine.ReadAll(Path.Combine(context.Data.TasksPath, "index.csv"));
        string[] all = [.. lines.Skip(1).Select(line => line[lines[0].Column("task")])];
        string[] names = context.ValueOf(Names) is [_, ..] given ? given : usual ?? all;
        return names.Except(all).FirstOrDefault() is string unknown
            ? throw new StudyException($"--tasks holds {unknown}, but the tasks are {string.Join(", ", all)}.")
            : names.Select(name => new ForecastTask(context.Data.TasksPath, lines[0], lines[1 + Array.IndexOf(all, name)]));
    }

    /// <summary>A figure of the index, such as chronos2_mase; NaN if it has none.</summary>
    public double Figure(string column) => _line.NumberOrGap(_header.Column(column));

    /// <summary>The forecasts of one window, counted from each series' own end. A series with no value before it, or none in it, is left out.</summary>
    public TaskCase[] Cases(int window) =>
    [
        .. Series
            .Select(series => new TaskCase(this, series, window, series.Values.Length - Back(window)))
            .Where(one => one.HasPast && Array.Exists(one.Actual, double.IsFinite)),
    ];

    /// <summary>Up to some number of its forecasts that can be scored, spread over its windows and series.</summary>
    public TaskCase[] Sample(int most)
    {
        TaskCase[] all = [.. Enumerable.Range(0, Windows).SelectMany(Cases).Where(one => one.CanBeScored)];
        new Random(1).Shuffle(all);
        return [.. all.Take(most).OrderBy(one => one.Window)];
    }

    private int Back(int window) => Horizon + ((Windows - 1 - window) * Step);

    private string Text(string column) => _line[_header.Column(column)];

    private int Whole(string column) => _line.Positive(_header.Column(column));
}
