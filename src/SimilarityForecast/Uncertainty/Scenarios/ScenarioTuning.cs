namespace SimilarityForecast.Uncertainty;

/// <summary>The tuned constants of scenarios. Evidence is counted in rows of errors that do not overlap.</summary>
internal static class ScenarioTuning
{
    public static double RowsForOwnErrors = 8;
    public static double ModelRows = 4;
    public static double MostPoolRows = 8;
    public static double LevelValues = 4;
    public static double Recency = 3;
    public static double UsualAlpha = 0.4;
    public static double ValuesForAlpha = 8;
    public static double LargestError = 4;
    public static double SeasonGain = 0.15;
    public static double GroupWeightForMeans = 1;
    public static double GroupWeightForSpread = 1;
    public static double Power = 1;
    public static double LevelFloor = 0;
}
