using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Auto;

/// <summary>What a series has never done over a long history, and so is not forecast to do.</summary>
internal static class InferredConstraints
{
    /// <summary>After this many steps without a fall, the rule of succession gives the next one under 2%.</summary>
    private const int FewestRises = 50;

    /// <summary>A phase counts as closed if the zeros of the other phases would leave any so empty with less than this chance.</summary>
    private const double Chance = 0.001;

    /// <summary>Narrows bounds by a series' habits, and says how.</summary>
    public static (Bounds Bounds, Note? Assumed) Narrow(Bounds bounds, ReadOnlySpan<double> values, Cycles cycles)
    {
        if (NeverFell(values))
        {
            return (bounds with { Least = values[^1], NeverFalls = true }, Notes.NeverFalls);
        }

        bool[] closed = values.Contains(0) ? Closed(values, cycles.Week ?? 1) ?? Closed(values, cycles.Period) ?? [] : [];
        return closed.Length == 0 ? (bounds, null)
            : (bounds with { Closed = closed }, Notes.ClosedPhases(closed.Count(phase => phase), closed.Length));
    }

    private static bool NeverFell(ReadOnlySpan<double> values)
    {
        int t = values.Length - 1;
        while (t > 0 && values[t] >= values[t - 1])
        {
            t--;
        }

        return t == 0 && values.Length > FewestRises && values[^1] > values[0];
    }

    /// <summary>For each step of the next cycle, whether its phase has always been 0; null if none has beyond doubt.</summary>
    private static bool[]? Closed(ReadOnlySpan<double> values, int period)
    {
        int cycles = values.Length / period;
        if (period == 1 || cycles < SeasonalPattern.FullCycles)
        {
            return null;
        }

        bool[] closed = [.. Enumerable.Repeat(true, period)];
        for (int t = 0; t < values.Length; t++)
        {
            closed[(period - 1) - ((values.Length - 1 - t) % period)] &= values[t] == 0;
        }

        int count = closed.Count(phase => phase), open = values.Length - (count * cycles);
        double zeros = (values.Count(0.0) - (count * cycles) + 1.0) / (open + 2);
        return count > 0 && count < period && period * Math.Pow(zeros, cycles) < Chance ? closed : null;
    }
}
