using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;
using Speed.Commands;

switch (args)
{
    case ["limit"]:
        return HardwareLimit.Report();
    case ["peers", .. var python]:
        return Python.Report(python, "python3-numpy python3-faiss", Peers.Report);
    case ["tree", .. var python]:
        return Python.Report(python, "python3-scipy", TreePeer.Report);
    case ["similar", .. var python]:
        return Python.Report(python, "python3-numpy", SimilarPeer.Report);
    case ["fit"]:
        return FitTime.Report();
    case ["pool", .. var sizes]:
        return PoolScale.Report(sizes);
    case ["live-memory"]:
        return LiveMemory.Report();
    case ["first-call"]:
        return FirstCall.Report();
    case ["read-file", .. var paths]:
        return Speed.Files.FreshRead.Report(paths);
    case ["read-sources", .. var one]:
        return Speed.Files.Sources.Report(one);
    case ["model-size"]:
        return ModelSize.Report();
}

// One process and a few iterations: a naive scan can take seconds, and a baseline belongs in the same minute as its rival.
Job job = Job.Default
    .WithToolchain(new InProcessNoEmitToolchain(TimeSpan.FromMinutes(30), logOutput: true))
    .WithWarmupCount(2)
    .WithIterationCount(5)
    .WithIterationTime(TimeInterval.FromMilliseconds(250));
IConfig config = DefaultConfig.Instance.AddJob(job.AsDefault()).AddDiagnoser(new MemoryDiagnoser(new(displayGenColumns: false)))
    .WithSummaryStyle(BenchmarkDotNet.Reports.SummaryStyle.Default.WithRatioStyle(BenchmarkDotNet.Columns.RatioStyle.Trend).WithMaxParameterColumnWidth(50));
return BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config).Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
