using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>The series that the user chose from a file.</summary>
/// <param name="FileName">What the results are titled by.</param>
/// <param name="InFile">Every series of the file that is no covariate.</param>
/// <param name="Chosen">Those to work on, as they were read.</param>
/// <param name="Fill">What goes in their gaps.</param>
/// <param name="Period">The period that the user gave.</param>
internal sealed record Selection(string FileName, IReadOnlyList<TimeSeries> InFile, TimeSeries[] Chosen, GapFill Fill, int? Period)
{
    /// <summary>Whether the user chose <see cref="Fill"/>.</summary>
    public required bool IsFillGiven { get; init; }

    public required Inputs Inputs { get; init; }

    /// <summary>The groups that the chosen series are in; null unless they are a hierarchy.</summary>
    public Groupings? Groupings { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Works on each chosen series in parallel. One that is refused does not stop the others, unless none is left.</summary>
    /// <param name="work">Given a series, and where to report the share of it that is done.</param>
    /// <param name="progress">Told the share of all that is done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public (T[] Results, string[] Failures) Map<T>(Func<ReadySeries, IProgress<double>, T> work, IProgress<double>? progress, CancellationToken cancellationToken)
        where T : class
    {
        var done = new Whole(Chosen.Length, progress);
        (T? Result, string? Failure)[] attempts = [.. Chosen.AsParallel().AsOrdered().WithCancellation(cancellationToken).Select(Attempt)];
        T[] results = [.. attempts.Select(attempt => attempt.Result).OfType<T>()];
        string[] failures = [.. attempts.Select(attempt => attempt.Failure).OfType<string>()];
        return results.Length > 0
            ? (results, failures)
            : throw new Refusal(failures.Length == 1 ? failures[0] : $"All {failures.Length} series failed. The first is {failures[0]}");

        (T?, string?) Attempt(TimeSeries series)
        {
            IProgress<double> part = done.Part();
            try
            {
                return (work(new ReadySeries(Inputs.AddTo(series), Fill, Period), part), null);
            }
            catch (Exception error) when (Refusal.Is(error))
            {
                return (null, $"{series.Name}: {Refusal.Reason(error)}");
            }
            finally
            {
                part.Report(1);
            }
        }
    }

    /// <summary>Adds up the progress of equal parts, which any thread may report.</summary>
    private sealed class Whole(int parts, IProgress<double>? progress)
    {
        private readonly Lock _lock = new();
        private double _done;

        public IProgress<double> Part() => new Share(this);

        private void Advance(ref double part, double value)
        {
            lock (_lock)
            {
                (_done, part) = (_done + Math.Max(0, value - part), Math.Max(part, value));
                progress?.Report(_done / parts);
            }
        }

        private sealed class Share(Whole whole) : IProgress<double>
        {
            private double _done;

            public void Report(double value) => whole.Advance(ref _done, value);
        }
    }
}
