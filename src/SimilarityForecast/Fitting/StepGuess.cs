using SimilarityForecast.Data;

namespace SimilarityForecast.Fitting;

/// <summary>The readings of a model that was fitted on one or two dates, which are too few to show the frequency.</summary>
/// <remarks>It is found again at each append. Where it changes, the readings are read anew, and so are their covariates' dates.</remarks>
/// <param name="Batches">What the fit and each append were given, on the model's clock.</param>
/// <param name="Dates">All their dates, rising.</param>
internal sealed record StepGuess(TimeSeries[] Batches, DateTime[] Dates)
{
    /// <summary>Up to this many dates, one between the steps shows a shorter step. After them it is more likely a mistake.</summary>
    private const int FewDates = 8;

    /// <summary>Enough to show weekends and opening hours. It also bounds what an append costs.</summary>
    private const int MostDates = 256;

    /// <summary>The guess for a series that needs one; otherwise null. A resampled series knows its frequency.</summary>
    public static StepGuess? For(TimeSeries series) =>
        series.Timestamps.Length is 1 or 2 && series.Spacing == SpacingDetector.Detect(series.Timestamps, series.Zone) ? Of(series) : null;

    /// <summary>The guess that starts over from a series; null if that is long enough to need none.</summary>
    public static StepGuess? Of(TimeSeries series) =>
        series.Timestamps.Length < MostDates ? new([series.Detached()], [.. series.Timestamps]) : null;

    /// <summary>Whether a date may lie between the steps of a series.</summary>
    public bool IsOpen(LiveSeries series) => Dates.Length < FewDates || series.Now.Calendar is null or { Frequency.Open: not null };

    /// <summary>The guess with more readings; null once it is settled.</summary>
    public StepGuess? With(TimeSeries aligned) =>
        Dates.Length < MostDates && Batches.Length < MostDates ? new([.. Batches, aligned.Detached()], DatesWith(aligned)) : null;

    /// <summary>The series with later readings, if their dates show another frequency than it has; otherwise null.</summary>
    /// <param name="series">The series so far.</param>
    /// <param name="aligned">The readings, on its clock.</param>
    /// <param name="argument">What an error calls them.</param>
    public LiveSeries? Reread(LiveSeries series, TimeSeries aligned, string argument)
    {
        if (aligned.Timestamps is not [DateTime first, ..] || first <= series.Last)
        {
            return null;
        }

        if (!IsOpen(series))
        {
            AppendRules.CheckSteps(series, aligned, argument);
        }

        Spacing? spacing = SpacingDetector.Detect(DatesWith(aligned), series.Now.Zone);
        if (Step(spacing) == Step(series.Now.Calendar) || (spacing is null && !IsOpen(series)))
        {
            return null;
        }

        TimeSeries fitted = Batches[0];
        fitted = new TimeSeries(fitted, fitted.Values, fitted.Timestamps, spacing);
        LiveSeries reread = SeriesModel.Read(TimeSeries.Checked(fitted, argument));
        foreach (TimeSeries batch in Batches.Skip(1).Append(aligned))
        {
            reread.Append(batch, argument);
        }

        return reread;
    }

    /// <summary>A spacing without the time of day, which in a zone moves with each hourly reading.</summary>
    private static Spacing? Step(Spacing? spacing) => spacing is null ? null : spacing with { TimeOfDay = default };

    private DateTime[] DatesWith(TimeSeries aligned) => [.. Dates.Union(aligned.Timestamps).Order()];
}
