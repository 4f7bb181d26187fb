using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;
using static System.FormattableString;

namespace SimilarityForecast.Auto;

/// <summary>The settings that <see cref="AutoKnn"/> and <see cref="LearnedKnn"/> share.</summary>
internal sealed record AutoSettings(
    int? Period, SeriesPool? Pool, PointForecast Point, double? Minimum, double? Maximum, bool AllowNegative)
{
    /// <summary>Whether the learned similarity is the only member.</summary>
    public bool IsLearnedOnly { get; init; }

    public Tuning Tuning { get; init; } = Tuning.Default;

    public static int? CheckPeriod(int? value) => value is int period ? Guard.InRange(period, 1, Limits.Window) : null;

    public static double? CheckMinimum(double? value, double? maximum) =>
        value is double least ? Guard.InRange(least, -Limits.Magnitude, maximum ?? Limits.Magnitude, nameof(Minimum)) : null;

    public static double? CheckMaximum(double? value, double? minimum) =>
        value is double most ? Guard.InRange(most, minimum ?? -Limits.Magnitude, Limits.Magnitude, nameof(Maximum)) : null;

    public TrainingOptions OptionsFor(int horizon) => new(horizon, Period, Pool, Point, Tuning);

    /// <summary>Where a forecast of a series may lie.</summary>
    /// <param name="series">The series.</param>
    /// <param name="allowNegative">Whether the intervals around the predictor allow negative values.</param>
    public Bounds BoundsOf(Observations series, bool allowNegative) =>
        new(Minimum ?? series.Floor(AllowNegative || allowNegative), Maximum ?? double.MaxValue);

    /// <summary>Refuses values, from an index on, that lie outside the bounds.</summary>
    public void Check(Observations series, int start, string argument)
    {
        for (int t = start; t < series.Length && (Minimum ?? Maximum) is not null; t++)
        {
            double value = series.Values[t];
            if ((value < Minimum || value > Maximum) && !series.IsGap(t))
            {
                string where = series.Timestamp(t) is DateTime date
                    ? $"on {IsoDate.Format(date, series.Zone)}"
                    : Invariant($"at index {series.Entry(t)}");
                string bound = value < Minimum ? Invariant($"below Minimum, {Minimum}") : Invariant($"above Maximum, {Maximum}");
                throw new ArgumentException(
                    Invariant($"{argument} holds {value} {where}, which is {bound}; correct the value, or widen the bound."), argument);
            }
        }
    }

    /// <summary>A predictor's name with these settings.</summary>
    public string Print(string name) =>
        KnnRules.Print(
            name, ("period", Period, null), ("minimum", Minimum, null), ("maximum", Maximum, null), ("point", Point, PointForecast.Median))
        + (Pool is null ? "" : " with a pool");
}
