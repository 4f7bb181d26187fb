using Spectre.Console;
using Table = SimilarityForecast.Display.Table;

namespace Forecaster.Output;

/// <summary>Standard output for results, and standard error for everything else.</summary>
/// <param name="results">Standard output.</param>
/// <param name="messages">Standard error.</param>
/// <param name="onScreen">Whether standard error is a terminal, where a bar can redraw itself.</param>
/// <param name="progressAfter">How long work may take before its progress shows.</param>
internal sealed class Terminal(TextWriter results, TextWriter messages, bool onScreen, TimeSpan progressAfter)
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);

    /// <summary>Opens standard input.</summary>
    public Func<Stream> Input { get; init; } = () => Stream.Null;

    /// <summary>Standard output, which may be buffered. A pipe can end at a terminal too, so it never takes a control character.</summary>
    public TextWriter Results { get; } = new PlainWriter(results);

    public TextWriter Messages => messages;

    public void Say(string message)
    {
        // The two streams keep their order where they go to one place.
        Results.Flush();
        messages.WriteLine(Table.Plain(message));
    }

    /// <summary>Runs work that reports its share done, and returns at once on cancellation, even from work that cannot stop.</summary>
    public T WithProgress<T>(string activity, Func<IProgress<double>, T> work, CancellationToken cancellationToken)
    {
        var share = new Share();
        Task<T> task = Task.Factory.StartNew(() => work(share), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (!Ends(progressAfter))
        {
            (onScreen ? (Action)DrawBar : LogTenths)();
        }

        return task.GetAwaiter().GetResult();

        bool Ends(TimeSpan within) => Task.WaitAny([task], (int)within.TotalMilliseconds, cancellationToken) == 0;

        void DrawBar() => AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(messages), Interactive = InteractionSupport.Yes })
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                ProgressTask bar = context.AddTask(activity, maxValue: 1);
                do
                {
                    (bar.Value, bar.IsIndeterminate) = (share.Done, share.Done == 0);
                }
                while (!Ends(Refresh));
            });

        void LogTenths()
        {
            int logged = -1;
            do
            {
                if ((int)(10 * share.Done) is int tenths && tenths > logged)
                {
                    Say(tenths == 0 ? $"{activity}..." : $"{activity}: {10 * tenths}%");
                    logged = tenths;
                }
            }
            while (!Ends(Refresh));
        }
    }

    private sealed class Share : IProgress<double>
    {
        public double Done { get; private set; }

        public void Report(double value) => Done = Math.Max(Done, value);
    }
}
