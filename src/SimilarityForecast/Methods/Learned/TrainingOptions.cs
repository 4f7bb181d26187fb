using SimilarityForecast.Internal;

namespace SimilarityForecast.Learning;

/// <summary>All that training depends on, beside the series.</summary>
/// <param name="Horizon">The number of steps.</param>
/// <param name="Period">The period that the user gave, if any.</param>
/// <param name="Pool">Other series, or null.</param>
/// <param name="Point">Whether a step is the median or the mean.</param>
/// <param name="Tuning">The constants that a study may vary.</param>
internal sealed record TrainingOptions(int Horizon, int? Period, SeriesPool? Pool, PointForecast Point, Tuning Tuning);
