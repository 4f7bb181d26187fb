using System.Runtime;

namespace Studies.AutoSpeed;

/// <summary>Times a job once the runtime has stopped compiling it.</summary>
internal static class SteadyState
{
    private const int WarmUpForecasts = 40;
    private const int MostPasses = 12;
    private const int SettledMethods = 5;
    private const int MostRounds = 5;

    /// <summary>Processor time. Rounds go on until they have taken the second.</summary>
    private static readonly TimeSpan Pass = TimeSpan.FromSeconds(1), Rounds = TimeSpan.FromSeconds(8);

    private static TimeSpan Now => Environment.CpuUsage.TotalTime;

    /// <summary>Each library's fastest round. They take turns, so that a slow minute falls on all.</summary>
    public static Timed[][] Measure(Job job, Library[] libraries, CancellationToken cancellationToken)
    {
        Array.ForEach(libraries, library => WarmUp(job, library, cancellationToken));
        List<Timed[][]> rounds = [];
        for (TimeSpan end = Now + Rounds; Now < end && rounds.Count < MostRounds;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            rounds.Add(Array.ConvertAll(libraries, library => Round(job, library)));
        }

        return [.. libraries.Select((_, i) => rounds.Select(round => round[i]).MinBy(all => all.Sum(one => one.Seconds))!)];
    }

    private static Timed[] Round(Job job, Library library)
    {
        // Neither pays for the other's garbage.
        GC.Collect();
        return library.Run(job, job.Count);
    }

    private static void WarmUp(Job job, Library library, CancellationToken cancellationToken)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            long compiled = JitInfo.GetCompiledMethodCount();
            for (TimeSpan end = Now + Pass; Now < end;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                library.Run(job, job.Workload == nameof(Workloads.Fresh) ? job.Count : Math.Min(job.Count, WarmUpForecasts));
            }

            if (JitInfo.GetCompiledMethodCount() - compiled <= SettledMethods)
            {
                return;
            }
        }
    }
}
