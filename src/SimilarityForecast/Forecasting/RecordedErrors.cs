namespace SimilarityForecast;

/// <summary>The errors in a forecaster's track record, which are all that a forecast keeps of it.</summary>
/// <param name="Origins">The number of values before each origin, rising.</param>
/// <param name="Errors">
/// For each origin and each step that it reaches, the actual value less the forecast, over the size expected of that error. NaN is a gap.
/// </param>
internal sealed record RecordedErrors(int[] Origins, float[][] Errors)
{
    public static RecordedErrors None { get; } = new([], []);
}
