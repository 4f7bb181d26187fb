using System.CommandLine;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.AutoSpeed;

/// <summary>The processor time and the error of AutoKnn with bands, beside those of a release and of Python's peers.</summary>
internal static class AutoSpeedStudy
{
    private static readonly Option<string> Release = new("--release")
    {
        Description = "The commit to build and compare with",
        DefaultValueFactory = _ => "e7fbede",
    };

    private static readonly Option<bool> NoPeers = new("--no-peers") { Description = "Leaves out statsforecast and mlforecast" };

    public static Study Study { get; } = new("auto-speed", "AutoKnn's time and error beside a release, statsforecast and mlforecast", Run)
    {
        Options = [Release, NoPeers, RivalScript.Python],
    };

    private static void Run(StudyContext context)
    {
        ILookup<string, Job> jobs = Jobs.Read(context).ToLookup(job => job.Workload);
        string commit = context.ValueOf(Release)!;
        Library[] libraries = [Library.Today, Library.In(ReleaseBuild.Of(commit, context.Report.Folder), commit)];
        Peer[] peers = context.ValueOf(NoPeers) ? [] : Peer.All;

        string[] header = ["Series", "Method", "CPU ms", "Over AutoKnn", "MASE"];
        var fresh = new ResultTable("A fresh forecast", header);
        context.Report.Add("fresh", fresh.AddRows(Rows(nameof(Workloads.Fresh), peers)));
        var live = new ResultTable("An append and a forecast", [.. header, $"MASE, one step in {Peer.LiveStride}", "Slowest, ms"]);
        context.Report.Add("live", live.AddRows(Rows(nameof(Workloads.Live), peers)));
        var pool = new ResultTable("A forecast from a pool of M3 monthly", header);
        context.Report.Add("pool", pool.AddRows(Rows(nameof(Workloads.Pooled), [])));

        IEnumerable<object?[]> Rows(string workload, Peer[] others) =>
            jobs[workload].SelectMany(job => Compare(context, job, libraries, others));
    }

    private static IEnumerable<object?[]> Compare(StudyContext context, Job job, Library[] libraries, Peer[] peers)
    {
        Timed[][] ours = SteadyState.Measure(job, libraries, context.CancellationToken);
        double today = ours[0].Average(one => one.Seconds);
        foreach ((Library library, Timed[] forecasts) in libraries.Zip(ours))
        {
            yield return Row(job, library.Name, forecasts, today);
        }

        foreach (Peer peer in peers)
        {
            if (peer.Run(context, job) is { } forecasts)
            {
                yield return Row(job, peer.Name, forecasts, today);
            }
        }
    }

    private static object?[] Row(Job job, string method, Timed[] forecasts, double today)
    {
        bool hasAll = forecasts.Length == job.Count;
        double mean = forecasts.Average(one => one.Seconds);
        object?[] row = [job.Name, method, Fixed(1000 * mean, 2), Fixed(mean / today, 2), Fixed(hasAll ? job.Mase(forecasts) : null, 3)];
        if (!job.IsLive)
        {
            return row;
        }

        IEnumerable<Timed> shared = forecasts.Where((_, step) => !hasAll || step % Peer.LiveStride == 0);
        return [.. row, Fixed(job.Mase(shared, Peer.LiveStride), 3), Fixed(1000 * forecasts.Max(one => one.Seconds), 1)];
    }
}
