using System.CommandLine;
using Spectre.Console;
using Studies.Data;

namespace Studies.Frame;

/// <summary>What a study runs with: its data, its report, and the means to show progress and to stop.</summary>
internal sealed class StudyContext(ParseResult arguments, DataFolder? data, Report report, IAnsiConsole status)
{
    public bool HasData => data is not null;

    public DataFolder Data => data ?? throw new StudyException(
        $"The study {arguments.CommandResult.Command.Name} needs the data folder as its argument; docs/studies.md describes it.");

    public Report Report => report;

    /// <summary>The most threads to use, or null for every core.</summary>
    public int? MaxDegreeOfParallelism { get; init; }

    public CancellationToken CancellationToken { get; init; }

    public T? ValueOf<T>(Option<T> option) => arguments.GetValue(option);

    /// <summary>Runs work under a progress bar. The work reports the share that is done, from 0 to 1.</summary>
    public T WithProgress<T>(string description, Func<IProgress<double>, T> work) =>
        status.Progress().AutoClear(true).Start(bars => work(bars.AddTask(Markup.Escape(description), maxValue: 1)));

    /// <summary>Maps items in parallel under a progress bar, and keeps their order.</summary>
    public TResult[] Map<T, TResult>(string description, IReadOnlyList<T> items, Func<T, TResult> map) =>
        WithProgress(description, progress =>
        {
            var results = new TResult[items.Count];
            var options = new ParallelOptions { MaxDegreeOfParallelism = MaxDegreeOfParallelism ?? -1, CancellationToken = CancellationToken };
            int done = 0;
            Parallel.For(0, items.Count, options, i =>
            {
                results[i] = map(items[i]);
                progress.Report((double)Interlocked.Increment(ref done) / items.Count);
            });
            return results;
        });
}
