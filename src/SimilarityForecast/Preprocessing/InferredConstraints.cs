using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>What a series has never done over a long history, and so is not forecast to do.</summary>
internal static class InferredConstraints
{
    /// <summary>Narrows the bounds of a forecast by what the series' latest values show, and says how.</summary>
    /// <param name="bounds">The bounds that the settings give.</param>
    /// <param name="series">The series, with the steps ahead.</param>
    /// <param name="latest">The number of values to read.</param>
    public static (Bounds Bounds, Note[] Notes) Narrow(Bounds bounds, PreparedSeries series, int latest)
    {
        double[] values = series.Actual(Math.Max(0, series.Length - latest), series.Length);
        if (NeverFell(values) is double last)
        {
            return (bounds with { Least = last, NeverFalls = true }, [Notes.NeverFalls]);
        }

        Seasons seasons = series.Scaled.Profile.Seasons;
        bool[] phases = values.Contains(0) ? ClosedPhases(values, seasons.Week) ?? ClosedPhases(values, seasons.Period) ?? [] : [];
        Note? ofPhases = phases.Length == 0 ? null : Notes.ClosedPhases(phases.Count(closed => closed), phases.Length);
        Closure[] closures = series.Effects.Model.Closures;
        if (closures.Length == 0)
        {
            return (phases.Length == 0 ? bounds : bounds with { Closed = phases }, Note.List(ofPhases));
        }

        bool[] steps = new bool[series.Scaled.Ahead];
        for (int step = 0; step < steps.Length; step++)
        {
            steps[step] = series.IsClosed(series.Length + step) || (phases.Length > 0 && phases[step % phases.Length]);
        }

        IEnumerable<Note> ofClosures = closures.Select(closure =>
        {
            RegressorKind kind = series.Scaled.Regressors[closure.Regressor].Kind;
            return Notes.Closure(kind.Input, kind.Label, closure.Entry);
        });
        return (bounds with { Closed = steps }, Note.List([ofPhases, .. ofClosures]));
    }

    /// <summary>The last known value, if the series has risen and never fallen for long enough; otherwise null.</summary>
    private static double? NeverFell(double[] values)
    {
        double first = double.NaN, last = double.NaN;
        int count = 0;
        foreach (double value in values)
        {
            if (value < last)
            {
                return null;
            }

            if (!double.IsNaN(value))
            {
                first = count++ == 0 ? value : first;
                last = value;
            }
        }

        return count > Tuning.FewestRises && last > first ? last : null;
    }

    /// <summary>For each step of the next cycle, whether its phase has always been 0; null if none has beyond chance.</summary>
    private static bool[]? ClosedPhases(double[] values, int period)
    {
        if (period <= 1 || values.Length / period < SeasonalPattern.FullCycles)
        {
            return null;
        }

        int[] known = new int[period], zeros = new int[period];
        for (int t = 0; t < values.Length; t++)
        {
            int phase = period - 1 - ((values.Length - 1 - t) % period);
            known[phase] += double.IsNaN(values[t]) ? 0 : 1;
            zeros[phase] += values[t] == 0 ? 1 : 0;
        }

        bool[] closed = [.. known.Zip(zeros, (all, zero) => all == zero && all >= SeasonalPattern.FullCycles)];
        int inClosed = known.Where((_, phase) => closed[phase]).Sum(), phases = closed.Count(phase => phase);
        double zeroRate = (zeros.Sum() - inClosed + 1.0) / (known.Sum() - inClosed + 2);
        return phases > 0 && phases < period && period * Math.Pow(zeroRate, (double)inClosed / phases) < Tuning.ZeroChance ? closed : null;
    }
}
