using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>An entry of a flag or a count at which a series has always been 0, such as a shop's Open at 0.</summary>
/// <param name="Regressor">The index of the regressor.</param>
/// <param name="Entry">The entry.</param>
internal readonly record struct Closure(int Regressor, int Entry)
{
    public static bool AnyHolds(Closure[] closures, ScaledSeries series, int index)
    {
        foreach (Closure closure in closures)
        {
            if (closure.Holds(series, index))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The fewest closures that explain the most zeros. Each must explain more than chance would, beyond those before it.
    /// </summary>
    /// <param name="all">Series with the same regressors.</param>
    /// <param name="shared">Those of their pool, which hold unless these series contradict them.</param>
    public static Closure[] Find(ScaledSeries[] all, Closure[] shared)
    {
        Regressor[] regressors = all[0].Regressors;
        Closure[] found = Array.FindAll(shared, closure => Count(all, closure, []).Inside is var inside && inside.Zeros == inside.Values);
        if (Array.TrueForAll(all, series => series.Profile.ZeroShare == 0))
        {
            return found;
        }

        Closure[] candidates =
        [
            .. from index in Enumerable.Range(0, regressors.Length)
               let kind = regressors[index].Kind
               where kind is { IsEvent: true, IsKnownAhead: true, Varies: true }
               from entry in kind.Measure == Measure.Flag ? [0, 1] : (int[])[0]
               select new Closure(index, entry),
        ];
        while (true)
        {
            (Closure Closure, int Zeros)[] able = [.. candidates.Select(closure => (closure, ZerosExplained(all, closure, found)))];
            candidates = [.. able.Where(one => one.Zeros > 0).OrderByDescending(one => one.Zeros).Select(one => one.Closure)];
            if (candidates.Length == 0)
            {
                return found;
            }

            found = [.. found, candidates[0]];
        }
    }

    /// <summary>The zeros that a closure adds to those already explained; 0 if it has any other value, or could be chance.</summary>
    private static int ZerosExplained(ScaledSeries[] all, Closure closure, Closure[] found)
    {
        ((int zeros, int values), (int otherZeros, int otherValues)) = Count(all, closure, found);
        double chance = Math.Pow((otherZeros + 1.0) / (otherValues + 2), zeros);
        return zeros == values && chance < Tuning.ClosureChance ? zeros : 0;
    }

    private static ((int Zeros, int Values) Inside, (int Zeros, int Values) Outside) Count(
        ScaledSeries[] all, Closure closure, Closure[] found)
    {
        (int Zeros, int Values) inside = default, outside = default;
        foreach (ScaledSeries series in all)
        {
            for (int t = 0; t < series.Length && inside.Zeros == inside.Values; t++)
            {
                if (!series.IsGap(t) && !AnyHolds(found, series, t))
                {
                    ref (int Zeros, int Values) tally = ref closure.Holds(series, t) ? ref inside : ref outside;
                    tally.Zeros += series.Raw(t) == 0 ? 1 : 0;
                    tally.Values++;
                }
            }
        }

        return (inside, outside);
    }

    private bool Holds(ScaledSeries series, int index)
    {
        Regressor regressor = series.Regressors[Regressor];
        return Math.Abs(regressor.EntryOf(regressor.Values[index]) - Entry) < 0.5;
    }
}
