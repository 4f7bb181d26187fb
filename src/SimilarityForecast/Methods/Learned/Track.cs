using SimilarityForecast.Preprocessing;
using SimilarityForecast.Data;

namespace SimilarityForecast.Learning;

/// <summary>The latest part of a series, from its launch on, on the scale that it is learned on and with its covariates.</summary>
internal sealed class Track
{
    /// <summary>What the holidays are called among the inputs.</summary>
    public const string HolidaysName = "holidays";

    /// <param name="series">The series.</param>
    /// <param name="seasons">Its seasons.</param>
    /// <param name="ahead">The number of steps that will be forecast.</param>
    /// <param name="inputs">The series whose covariates it takes, in that one's order.</param>
    public Track(Observations series, Seasons seasons, int ahead, Observations inputs)
    {
        (Series, Ahead, Offset) = (series, ahead, Math.Max(Launch.Of(series.Values), series.Length - seasons.Kept));
        Values = series.Values[Offset..].ToArray();
        Transform = Transform.Fit(Values);
        Clocks = series.HasRegularDates ? series.Clocks(Offset, ahead) : null;
        IEnumerable<Regressor> covariates = inputs.Covariates.Select(wanted => Regressor.Of(
            wanted.Name, wanted.IsKnownAhead, series.Entries(Array.Find(series.Covariates, own => own.Name == wanted.Name)!, Offset, ahead), Length, seasons.Period));
        Holidays = inputs.Holidays is not null && inputs.HasRegularDates ? series.Holidays : null;
        Regressors = [.. covariates, .. Holidays is not null ? [Regressor.Of(HolidaysName, true, CountHolidays(), Length, 1)] : (Regressor[])[]];
    }

    public Observations Series { get; }

    /// <summary>The index in the series of the first value.</summary>
    public int Offset { get; }

    public int Length => Values.Length;

    public int Ahead { get; }

    public double[] Values { get; }

    public Transform Transform { get; }

    /// <summary>The local time of each value and each step ahead; null without regular dates.</summary>
    public DateTime[]? Clocks { get; }

    public HolidayCalendar? Holidays { get; }

    /// <summary>The covariates, and then the holidays.</summary>
    public Regressor[] Regressors { get; }

    /// <summary>Whether most of its values are 0.</summary>
    public bool IsIntermittent => Transform.IsLog && 2 * Values.AsSpan().Count(0.0) > Length;

    /// <summary>Whether a series has all the inputs of another, and dates if that has.</summary>
    public static bool HasInputsOf(Observations series, Observations other) =>
        series.HasRegularDates == other.HasRegularDates && (other.Holidays is null || series.Holidays is not null)
        && Array.TrueForAll(other.Covariates, wanted => Array.Exists(series.Covariates, own => (own.Name, own.IsKnownAhead) == (wanted.Name, wanted.IsKnownAhead)));

    public bool IsGap(int index) => Series.IsGap(Offset + index);

    /// <summary>The number of holidays in each step, from its date up to the next step's.</summary>
    private double[] CountHolidays()
    {
        Frequency frequency = Series.Spacing!.Frequency;
        double[] counts = new double[Clocks!.Length];
        for (int t = 0; t < counts.Length; t++)
        {
            DateTime day = Clocks[t].Date;
            if (t > 0 && day == Clocks[t - 1].Date)
            {
                counts[t] = counts[t - 1];
                continue;
            }

            // Months may be dated by any of their days.
            day = frequency.Months > 0 ? day.AddDays(1 - day.Day) : day;
            double days = frequency.Months > 0 ? (day.AddMonths(Math.Min(frequency.Months, (9999 * 12) + 12 - Spacing.MonthNumber(day))) - day).Days : frequency.Ticks / TimeSpan.TicksPerDay;
            for (int i = 0; i < Math.Clamp(days, 1, (DateTime.MaxValue - day).Days + 1); i++)
            {
                counts[t] += Holidays!.NameOf(day.AddDays(i)) is null ? 0 : 1;
            }
        }

        return counts;
    }
}
