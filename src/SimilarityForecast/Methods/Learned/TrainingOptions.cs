using SimilarityForecast.Preprocessing;
using SimilarityForecast.Data;

namespace SimilarityForecast.Learning;

/// <summary>All that a learned forecast depends on.</summary>
/// <param name="Series">The series.</param>
/// <param name="Cycles">Its seasons.</param>
/// <param name="GivenPeriod">The period that the user gave, if any.</param>
/// <param name="Pool">Other series, or null.</param>
/// <param name="Horizon">The number of steps.</param>
internal sealed record TrainingOptions(Observations Series, Cycles Cycles, int? GivenPeriod, SeriesPool? Pool, int Horizon)
{
    public Ablation Without { get; init; }

    /// <summary>Whether the period comes from the values alone.</summary>
    public bool IsDetected => (GivenPeriod ?? Series.Period) is null;

    /// <summary>Learns the models again.</summary>
    public WeightedModel[] Repeat() => new Learner(this, default).Ensemble(default);
}
