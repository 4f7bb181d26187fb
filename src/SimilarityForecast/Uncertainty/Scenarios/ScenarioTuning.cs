namespace SimilarityForecast.Uncertainty;

/// <summary>The constants of scenarios and hierarchies. Evidence is counted in rows of errors that do not overlap.</summary>
/// <remarks>
/// "Totals" are the ten tasks of the study <c>totals</c>, and "hierarchies" the three of the study <c>hierarchies</c>. Over the ranges
/// given, the totals' loss moves by under 1%, so each value is a round one from the middle.
/// </remarks>
internal static class ScenarioTuning
{
    /// <summary>With this much evidence, the forecaster's own errors have half of the variance. Totals, from 3 to 30.</summary>
    public const double RowsForOwnErrors = 5;

    /// <summary>The evidence that the local level model counts for. Totals, from 1 to 12.</summary>
    public const double ModelRows = 4;

    /// <summary>The most evidence that a pool counts for. Totals, from 0 to 100.</summary>
    public const double MostPoolRows = 8;

    /// <summary>The variance of the level's error is this many times that of a mean of all values. Totals, from 1 to 16.</summary>
    public const double LevelValues = 4;

    /// <summary>Errors are cut at this many times their step's mean. Totals, 2 and 4.</summary>
    public const double LargestError = 4;

    /// <summary>The smoothing constant of a series that is too short to show its own. Not tuned.</summary>
    public const double UsualAlpha = 0.4;

    /// <summary>With this many values, a series' own smoothing constant is trusted by half. Not tuned.</summary>
    public const double ValuesForAlpha = 8;

    /// <summary>The least weight of each new cycle in the smoother's season. Not tuned.</summary>
    public const double SeasonGain = 0.15;

    /// <summary>How freely a group's mean moves, over the sum of its items' weights. Hierarchies, from 0.4 to 2.</summary>
    public const double GroupWeightForMeans = 1;

    /// <summary>
    /// How freely its spread moves, over the mean of its items' weights. Hierarchies: with their sum, the 80% band of the total of 767
    /// hospital series covered 50%.
    /// </summary>
    public const double GroupWeightForSpread = 1;
}
