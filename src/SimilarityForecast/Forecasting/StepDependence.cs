namespace SimilarityForecast;

/// <summary>How the errors of a forecast's steps move together. With its quantiles, it is all that its scenarios are drawn from.</summary>
/// <param name="Rows">Past errors, which have most of the variance where there are enough of them.</param>
/// <param name="Model">What stands in for the rest.</param>
/// <param name="Seed">Chooses the random numbers that the series shares with no other.</param>
/// <param name="IsWhole">Whether the series holds whole numbers alone.</param>
internal sealed record StepDependence(ErrorRow[] Rows, LocalLevel Model, int Seed, bool IsWhole);

/// <summary>The errors that followed one origin.</summary>
/// <param name="Path">The path that follows this row alone; -1 for a row of another series. It also keys the row's random weights.</param>
/// <param name="Origin">The date of the last value before it, if it has one.</param>
/// <param name="Share">Its share of the variance.</param>
/// <param name="Errors">For each of the model's steps, the error over the step's root mean square, in units of <see cref="Unit"/>.</param>
internal sealed record ErrorRow(int Path, DateTime? Origin, float Share, sbyte[] Errors)
{
    /// <summary>Only ranks are read from the errors, so a byte is enough, and keeps a forecast small on the wire.</summary>
    public const float Unit = 1f / 32;
}

/// <summary>The errors of simple exponential smoothing: an error of the level, a random walk, and noise.</summary>
/// <param name="Share">Its share of the variance.</param>
/// <param name="Alpha">The part of each step's noise that stays in the level.</param>
/// <param name="LevelVariance">The variance of the first level's error, over that of the noise.</param>
internal readonly record struct LocalLevel(double Share, double Alpha, double LevelVariance);
