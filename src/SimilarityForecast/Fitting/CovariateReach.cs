using SimilarityForecast.Data;
using static System.FormattableString;

namespace SimilarityForecast.Fitting;

/// <summary>Checks that the covariates which are known ahead cover a forecast's steps.</summary>
internal static class CovariateReach
{
    private const int DatesListed = 3;

    /// <summary>Refuses a covariate that stops short of the horizon, and gives a note for each that has gaps there.</summary>
    public static List<Note?> Check(Observations series, int horizon, ForecastDates dates)
    {
        List<Note?> notes = [];
        foreach (Covariate covariate in series.Covariates.Where(covariate => covariate.IsKnownAhead))
        {
            int gaps = 0;
            for (int step = 0; step < horizon; step++)
            {
                int index = series.Length + dates.ModelStep(step);
                if (index >= covariate.Column.Count)
                {
                    throw Refusal(covariate.Name, step, horizon, dates);
                }

                gaps += double.IsNaN(covariate.Column[index]) ? 1 : 0;
            }

            notes.Add(Notes.CovariateGaps(covariate.Name, gaps));
        }

        return notes;
    }

    private static ArgumentException Refusal(string name, int reached, int horizon, ForecastDates ahead)
    {
        DateTime[] dates = ahead.Timestamps;
        Func<DateTime, string> write = IsoDate.Writer(dates, ahead.Zone);
        int lacking = horizon - reached;
        string missing = dates.Length == 0 ? Invariant($"{lacking} of them")
            : lacking <= DatesListed ? string.Join(", ", dates[reached..].Select(write))
            : Invariant($"the {lacking} dates from {write(dates[reached])} to {write(dates[^1])}");
        string shorter = reached > 0 ? Invariant($" forecast at most {reached} steps,") : "";
        return new ArgumentException(
            Invariant($"horizon is {horizon}, but the covariate '{name}' reaches {reached} steps ahead and lacks {missing}. ")
            + $"Extend it,{shorter} or give it as a past covariate.",
            nameof(horizon));
    }
}
