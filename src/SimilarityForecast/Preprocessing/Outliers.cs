using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>
/// Finds spikes and short outages: a jump that neither the last value nor a season leads one to expect, and from which the series
/// comes back. A jump that lasts is a shift of the level.
/// </summary>
/// <param name="Seasons">The series' seasons.</param>
/// <param name="Limit">The largest jump that is ordinary.</param>
/// <param name="Longest">The most values that can be set aside in a row.</param>
internal sealed record Outliers(Seasons Seasons, double Limit, int Longest)
{
    private readonly int[] _cycles = Array.FindAll(Seasons.Cycles, cycle => cycle > 1);

    /// <summary>Takes the limit from the errors of the best of the naive forecasts of one step.</summary>
    /// <param name="values">The whole series without its effects.</param>
    /// <param name="isMissing">Which of them are not known.</param>
    /// <param name="seasons">Its seasons.</param>
    /// <param name="sparseness">From 0 to 1, how far most values are 0. Any other is a jump then, so it takes far more.</param>
    public static Outliers Fit(ReadOnlySpan<double> values, bool[] isMissing, Seasons seasons, double sparseness)
    {
        double usual = WalkError(Errors(values, isMissing, 1, 0), Errors(values, isMissing, 4, 0));
        foreach (int cycle in seasons.Cycles.Where(cycle => cycle > 1))
        {
            double moved = WalkError(Errors(values, isMissing, cycle, 1), Errors(values, isMissing, cycle, 4));
            usual = Math.Min(usual, Math.Min(Errors(values, isMissing, cycle, 0).Usual, moved));
        }

        int longest = Math.Clamp(values.Length / Tuning.ValuesPerOutlier, 3, Math.Max(seasons.ShortPeriod, Tuning.DaysAround));
        return new(seasons, Tuning.OutlierMultiple * (1 + (3 * sparseness)) * usual, longest);
    }

    /// <summary>What starts at an index: some outliers, a shift of some size, or neither, when both are 0.</summary>
    /// <param name="cleaned">The series, in which the outliers before that index have been replaced.</param>
    /// <param name="values">The series as it was.</param>
    /// <param name="start">The index, after a value that is known.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Outliers, double Shift) At(Column cleaned, Column values, int start) =>
        Math.Abs(cleaned[start] - cleaned[start - 1]) <= Limit ? default : Judge(cleaned, values, start);

    /// <summary>The usual error of one step, raised where that of four is larger, as in a random walk: there a jump tends to last.</summary>
    private static double WalkError((double Usual, double Median) ofOne, (double Usual, double Median) ofFour)
    {
        double growth = ofFour.Median / ofOne.Median;
        return growth > 0 ? ofOne.Usual * (1 + (Tuning.WalkOutliers * Ramp.Between(growth, 1.2, 2))) : ofOne.Usual;
    }

    /// <summary>Of the errors that are not 0, the size that nine in ten stay under, infinite with too few; and their median.</summary>
    /// <remarks>The forecast is the value a lag earlier; with some steps moved, plus the error of that forecast those steps ago.</remarks>
    private static (double Usual, double Median) Errors(ReadOnlySpan<double> values, bool[] isMissing, int lag, int moved)
    {
        int first = Math.Max(lag + moved, values.Length - Math.Max(Tuning.OutlierValues, 4 * lag)), count = 0;
        using var sizes = new Rented<double>(Math.Max(1, values.Length - first));
        for (int t = first; t < values.Length; t++)
        {
            double carried = moved == 0 ? 0 : values[t - moved] - values[t - lag - moved];
            double size = Math.Abs(values[t] - values[t - lag] - carried);
            sizes.Array[count] = size;
            count += size > 1e-12 && !isMissing[t] && !isMissing[t - lag] ? 1 : 0;
        }

        if (count < Tuning.FewestForOutliers)
        {
            return (double.PositiveInfinity, double.NaN);
        }

        // One shock spoils its own errors, and those a season later, which in a short series are over a tenth.
        int rank = Math.Min(9 * count / 10, count - (lag > 4 ? Math.Clamp(count / 5, 5, 18) : 5));
        Median.Select(sizes.Span[..count], rank);
        double usual = sizes.Array[rank] * (1 + ((double)Tuning.FewestForOutliers / count));
        Median.Select(sizes.Span[..(rank + 1)], count / 2);
        return (usual, sizes.Array[count / 2]);
    }

    private (int Outliers, double Shift) Judge(Column cleaned, Column values, int start)
    {
        double jump = Surprise(cleaned, start, start - 1);
        if (jump <= Limit || Recurs(values, start))
        {
            return default;
        }

        int end = start + 1;
        while (end < values.Length && end - start <= Longest && Surprise(cleaned, end, start - 1) > jump / 3)
        {
            end++;
        }

        // Of the last values it is not yet known whether they will last. A single one is not believed, unless such jumps have lasted before.
        bool passes = end < values.Length ? end - start <= Longest : end - start == 1 && !TendsToLast(values, start, jump);
        int cycle = Seasons.ShortPeriod;
        double seasonal = cycle > 1 && start > cycle ? cleaned[start - cycle] - cleaned[start - cycle - 1] : 0;
        return passes ? (end - start, 0) : (0, cleaned[start] - cleaned[start - 1] - seasonal);
    }

    /// <summary>The distance of a value from the nearest of the naive forecasts that an earlier index gives.</summary>
    private double Surprise(Column values, int index, int anchor)
    {
        double surprise = Math.Abs(values[index] - values[anchor]);
        foreach (int cycle in _cycles)
        {
            int lag = (index - anchor + cycle - 1) / cycle * cycle;
            if (anchor >= cycle)
            {
                double change = values[index] - values[index - lag], moved = values[anchor] - values[anchor - cycle];
                surprise = Math.Min(surprise, Math.Min(Math.Abs(change), Math.Abs(change - moved)));
            }
        }

        return surprise;
    }

    /// <summary>Whether the series made half of the same jump a season earlier or later. A year's date can move by a step or a day.</summary>
    private bool Recurs(Column values, int start)
    {
        double jump = values[start] - values[start - 1];
        int year = (int)Math.Round(Seasons.Year), day = Math.Max(1, Seasons.Day);
        int[] lags = year == 0 ? _cycles : [.. _cycles, year - day, year, year + day];
        return lags.SelectMany(lag => (int[])[start - lag, start + lag])
            .Any(other => other > 0 && other < values.Length && (values[other] - values[other - 1]) / jump > 0.5);
    }

    /// <summary>Whether most recent jumps of about this size were still there a step later, or the series only ever rises and the jump is of its order.</summary>
    private bool TendsToLast(Column values, int start, double jump)
    {
        int lasting = 0;
        double largest = 0;
        bool onlyRises = start > Tuning.FewestRises && values[start] > values[start - 1];
        for (int t = Math.Max(start / 4, start - Tuning.OutlierValues) + 1; t < start - 1; t++)
        {
            double change = values[t] - values[t - 1];
            onlyRises &= change >= 0;
            largest = Math.Max(largest, change);
            if (Math.Abs(change) > jump / 2 && Surprise(values, t, t - 1) > jump / 2)
            {
                lasting += (values[t + 1] - values[t - 1]) / change > 0.5 ? 1 : -1;
                t++;
            }
        }

        return lasting > 0 || (onlyRises && jump < Tuning.LargestRise * largest);
    }
}
