using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>Fills a run of unknown values so that it meets the known ones on both sides, and so speaks against neither.</summary>
internal static class Interpolation
{
    /// <summary>
    /// Repeats the cycle before the run, moved along a line from the offset of the value before it to that of the value after.
    /// </summary>
    /// <param name="values">The series. The run lies among its own values.</param>
    /// <param name="start">The run's first index.</param>
    /// <param name="end">The index after its last.</param>
    /// <param name="seasons">The series' seasons, of which the longest that has passed is repeated.</param>
    public static void Fill(Column values, int start, int end, Seasons seasons)
    {
        Span<double> run = values.Recent[(start - values.Start)..(end - values.Start)];
        if (start == 0)
        {
            run.Fill(end < values.Length ? values[end] : 0);
            return;
        }

        int cycle = seasons.Week > 0 && start > seasons.Week ? seasons.Week : start > seasons.ShortPeriod ? seasons.ShortPeriod : 1;
        double Repeated(int index) => values[start - cycle + ((index - start) % cycle)];

        double before = cycle == 1 ? 0 : values[start - 1] - values[start - 1 - cycle];
        double after = end < values.Length ? values[end] - Repeated(end) : before;
        if (end == values.Length && run.Length > cycle && cycle > 1 && start >= 2 * cycle)
        {
            // A long run at the end must not take its whole level from the noise of one value.
            after = Median.Of([.. Enumerable.Range(start - cycle, cycle).Select(t => values[t] - values[t - cycle])]);
        }

        for (int i = 0; i < run.Length; i++)
        {
            run[i] = Repeated(start + i) + before + ((after - before) * (i + 1) / (run.Length + 1));
        }
    }
}
