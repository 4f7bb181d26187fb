using System.Text.Json;
using Studies.Data;
using Studies.Frame;

namespace Studies.AutoSpeed;

/// <summary>A method of benchmarks/peers/nixtla.py.</summary>
internal sealed class Peer(string name)
{
    /// <summary>A peer forecasts after one append in this many, which meets every hour and weekday.</summary>
    public const int LiveStride = 11;

    public static Peer[] All { get; } = [new("AutoETS"), new("AutoTheta"), new("LightGBM")];

    public string Name => name;

    /// <summary>Its timed forecasts; or null, and a note in the report, if it cannot be run.</summary>
    public Timed[]? Run(StudyContext context, Job job)
    {
        string folder = context.Report.Folder;
        string file = Path.Combine(folder, "peer.csv");
        context.Report.Write("job.json", ToJson(job));
        var script = new RivalScript(context.ValueOf(RivalScript.Python)!, "nixtla.py", name);
        string? obstacle = context.WithProgress(
            name, progress => script.Run(folder, file, job.Count, progress, context.CancellationToken));
        if (obstacle is not null)
        {
            context.Report.Note(ResultTable.Escape($"{name} is left out of {job.Name}: {obstacle}."));
            return null;
        }

        return [.. CsvLine.ReadAll(file).Select(line => line.Numbers(0)).Select(numbers => (numbers[0], numbers[1..]))];
    }

    private static string ToJson(Job job) => JsonSerializer.Serialize(new
    {
        period = job.Period,
        horizon = job.Horizon,
        appends = job.IsLive ? job.Count : 0,
        stride = LiveStride,
        series = job.Series.Select(series => new
        {
            values = series.Values,
            dates = series.Dates,
            covariates = series.Covariates.ToDictionary(one => one.Name, one => one.Values),
        }),
    });
}
