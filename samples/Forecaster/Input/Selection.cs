using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>The series that the user chose from a file.</summary>
/// <param name="FileName">What the results are titled by.</param>
/// <param name="InFile">Every series of the file.</param>
/// <param name="Chosen">Those to work on, as they were read.</param>
/// <param name="Fill">What goes in their gaps.</param>
/// <param name="Period">The period that the user gave.</param>
internal sealed record Selection(string FileName, IReadOnlyList<TimeSeries> InFile, TimeSeries[] Chosen, GapFill Fill, int? Period)
{
    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Works on each chosen series in parallel. One that is refused does not stop the others, unless none is left.</summary>
    public (T[] Results, string[] Failures) Map<T>(Func<ReadySeries, T> work, IProgress<double>? progress, CancellationToken cancellationToken)
        where T : class
    {
        int done = 0;
        (T? Result, string? Failure)[] attempts = [.. Chosen.AsParallel().AsOrdered().WithCancellation(cancellationToken).Select(Attempt)];
        T[] results = [.. attempts.Select(attempt => attempt.Result).OfType<T>()];
        string[] failures = [.. attempts.Select(attempt => attempt.Failure).OfType<string>()];
        return results.Length > 0
            ? (results, failures)
            : throw new Refusal(failures.Length == 1 ? failures[0] : $"All {failures.Length} series failed. The first is {failures[0]}");

        (T?, string?) Attempt(TimeSeries series)
        {
            try
            {
                return (work(new ReadySeries(series, Fill, Period)), null);
            }
            catch (Exception error) when (Refusal.Is(error))
            {
                return (null, $"{series.Name}: {Refusal.Reason(error)}");
            }
            finally
            {
                progress?.Report((double)Interlocked.Increment(ref done) / Chosen.Length);
            }
        }
    }
}
