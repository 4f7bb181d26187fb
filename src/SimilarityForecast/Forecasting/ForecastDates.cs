namespace SimilarityForecast;

/// <summary>Where a forecast's steps lie in the user's time.</summary>
/// <param name="Timestamps">The date of each step, or none.</param>
/// <param name="Zone">The zone that dates are shown in.</param>
/// <param name="Steps">
/// The model's step that each step is; null if they are the same. They differ where a clock skips or repeats an hour.
/// </param>
internal sealed record ForecastDates(DateTime[] Timestamps, TimeZoneInfo? Zone, int[]? Steps)
{
    public static ForecastDates None { get; } = new([], null, null);

    public int ModelStep(int step) => Steps?[step] ?? step;

    /// <summary>The user's steps of something that has a value for each of the model's.</summary>
    public double[] Pick(double[] values) => Steps is null || values.Length == 0 ? values : Array.ConvertAll(Steps, step => values[step]);
}
