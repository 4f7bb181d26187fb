namespace SimilarityForecast.Learning;

/// <summary>A model with its say in a forecast.</summary>
/// <param name="Model">The model.</param>
/// <param name="Features">The series being forecast, as it reads it.</param>
/// <param name="Weight">Its share of the votes.</param>
/// <param name="SeriesOf">The series of each of its tracks, as a vote names it.</param>
internal sealed record WeightedModel(LearnedModel Model, Features Features, double Weight, Func<int, int> SeriesOf)
{
    /// <inheritdoc cref="LearnedModel.LatestError"/>
    public double LatestError { get; } = Model.LatestError(Features);

    /// <summary>A power of a ratio that rests on the latest errors. They are few, so it counts only up to a factor of three either way.</summary>
    public static double Follow(double ratio, double power) => Math.Pow(Math.Clamp(ratio, 1 / 3.0, 3), power);
}
