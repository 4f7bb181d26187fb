using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Search;

namespace SimilarityForecast.Auto;

/// <summary>A member of <see cref="AutoKnn"/>'s ensemble that forecasts from the latest values.</summary>
/// <param name="Name">What a forecast calls it.</param>
/// <param name="Weight">Its weight before any evidence.</param>
/// <param name="Project">Its forecast, or null where it has nothing to go on.</param>
/// <param name="NeedsEvidence">Whether that weight is earned only as its record grows.</param>
internal sealed record Member(string Name, double Weight, Func<MemberInput, Projection?> Project, bool NeedsEvidence = false)
{
    /// <summary>A member that is far better than the others on some series, and worse on most.</summary>
    public static Member Specialist(string name, Func<MemberInput, Projection?> project) =>
        new(name, Tuning.SpecialistPrior, project, NeedsEvidence: true);

    /// <summary>Its prior weight with some number of errors in the record.</summary>
    public double Prior(int errors) => NeedsEvidence ? Weight * Math.Min(1, (double)errors / Tuning.EnoughErrors) : Weight;
}

/// <summary>What the members forecast from at one origin. Searches that several share are made once.</summary>
/// <param name="History">The series.</param>
/// <param name="Steps">The number of steps.</param>
/// <param name="Point">Whether a step is the median or the mean of what followed the neighbors.</param>
/// <param name="SearchPool">Searches the pool; null without one.</param>
/// <param name="LongPast">Gives the longer past that kNN-TSPI reads, and the index of its first value.</param>
internal sealed record MemberInput(
    History History,
    int Steps,
    PointForecast Point,
    Func<AdjustedSeries, Analogs[]>? SearchPool,
    Func<(double[] Values, int Offset)> LongPast)
{
    /// <summary>A longer window costs more and finds no better match.</summary>
    private const int LongestWindow = 256;

    private Analogs[]? _own;

    /// <summary>The nearest windows of the series without its main season.</summary>
    public Analogs[] Own => _own ??= Search(History.Adjusted, Roster.Many.Most);

    /// <summary>The nearest windows of half, one and two periods, each measured from the level at its end.</summary>
    public Analogs[] Search(AdjustedSeries adjusted, int count)
    {
        int period = Math.Min(History.Seasons.Period, LongestWindow / 2);
        int[] lengths = [Math.Max(3, period / 2), Math.Max(4, period), Math.Max(6, 2 * period)];
        return new PastSearch(adjusted.Values, adjusted.Levels, History.Offset).Find(lengths, count, Steps);
    }
}
