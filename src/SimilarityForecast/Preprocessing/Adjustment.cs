namespace SimilarityForecast.Preprocessing;

/// <summary>What a fit chooses about a series' season and level. It stays fixed as values are appended.</summary>
/// <param name="Period">The cycle that is taken out; 1 for none.</param>
/// <param name="Multiplicative">Whether the season is taken from the logs, for as long as every value is positive.</param>
/// <param name="Decay">The weight of a cycle in the pattern of the next.</param>
/// <param name="Shrinkage">The share of the pattern that is trusted.</param>
/// <param name="Alpha">The weight of each new value in the level.</param>
internal readonly record struct Adjustment(int Period, bool Multiplicative, double Decay, double Shrinkage, double Alpha)
{
    private const int DaysInWeek = 7, HoursInWeek = 168;

    public static Adjustment None { get; } = new(1, false, 1, 0, 1);

    public bool IsSeasonal => Period > 1;

    /// <summary>The series' period, or 1. A week of hours, or of parts of hours, gives the day, since the members try seven cycles anyway.</summary>
    public static int DetectPeriod(ReadOnlySpan<double> series)
    {
        int period = Seasonality.Period.Detect(series) ?? 1;
        return period % HoursInWeek == 0 ? period / DaysInWeek : period;
    }
}
