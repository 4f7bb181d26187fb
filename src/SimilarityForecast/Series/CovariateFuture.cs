using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>Replaces what a live series knows of a covariate's future.</summary>
internal static class CovariateFuture
{
    /// <summary>A copy of a series in which a covariate has other entries after the last known value.</summary>
    /// <param name="series">The series, which stays as it is.</param>
    /// <param name="future">The entries, by their dates or from the first step on.</param>
    /// <param name="nameArgument">What an error calls the covariate's name.</param>
    /// <param name="argument">What an error calls the entries.</param>
    public static LiveSeries Replace(LiveSeries series, CovariateSource future, string nameArgument, string argument)
    {
        Covariate own = Find(series.Now, future.Name, nameArgument);
        TimeSeries next = series.Next(double.NaN);
        string? fault = DatesFault(series.Now, future.Dated);
        if (fault is null)
        {
            future = future with { Values = future.Align(next, next.Timestamps, null), Dated = null };
            future = CodedWords.Continue(own.Categories, future, argument);
            fault = EntriesFault(own, future);
        }

        if (fault is not null)
        {
            throw new ArgumentException($"{argument} {fault}.", argument);
        }

        LiveSeries supposed = series.Copy();
        supposed.Extend(new TimeSeries(next, next.Values, next.Timestamps, next.Spacing) { Sources = [future] });
        return supposed;
    }

    private static Covariate Find(Observations series, string name, string argument)
    {
        Covariate[] knownAhead = Array.FindAll(series.Covariates, covariate => covariate.IsKnownAhead);
        if (Array.Find(knownAhead, covariate => covariate.Name == name) is { } found)
        {
            return found;
        }

        string wayOut = knownAhead.Length == 0
            ? "fit it to a series that has one, from WithCovariate"
            : $"use one of {string.Join(", ", knownAhead.Select(covariate => $"'{covariate.Name}'"))}";
        throw new ArgumentException(
            $"{argument} is '{name}', but the model has no such covariate that is known ahead; {wayOut}.", argument);
    }

    private static string? DatesFault(Observations series, TimeSeries? dated)
    {
        if (dated is null)
        {
            return null;
        }

        if (!series.HasRegularDates)
        {
            return "cannot be matched by date, since the model has no regular dates; give its name and values, to match them by position";
        }

        Frequency own = series.Calendar!.Frequency;
        bool hasSameStep = dated.Timestamps.Length == 1 || (own.Months, own.Ticks) == (dated.Frequency?.Months, dated.Frequency?.Ticks);
        string frequency = dated.Frequency?.ToString() ?? "irregular";
        return hasSameStep ? null : $"is {frequency}, but the model is {own}; resample it to that frequency";
    }

    private static string? EntriesFault(Covariate own, CovariateSource future)
    {
        if (Array.FindIndex(future.Values, entry => Math.Abs(entry) > Limits.Magnitude) is int index and >= 0)
        {
            return Invariant($"holds {future.Values[index]} for step {index}; use a number of magnitude at most {Limits.Magnitude}");
        }

        if (!Array.Exists(future.Values, double.IsFinite))
        {
            return "has no entry after the last known value; give at least one";
        }

        return own.Categories is { } known && future.Categories!.Count > known.Count
            ? $"holds the category '{future.Categories[known.Count]}', which the model has not seen; use one of {string.Join(", ", known)}"
            : null;
    }
}
