using SimilarityForecast.Committees;
using SimilarityForecast.Search;

namespace SimilarityForecast.Auto;

/// <summary>What the members forecast from.</summary>
/// <param name="History">The series.</param>
/// <param name="Steps">The number of steps.</param>
/// <param name="Own">The searches of its own past, which several members share.</param>
/// <param name="Pooled">The searches of the pool.</param>
/// <param name="Point">How the neighbors' votes are combined.</param>
internal sealed record Material(History History, int Steps, Analogs[] Own, Analogs[] Pooled, PointForecast Point);

/// <summary>A seat on <see cref="AutoKnn"/>'s committee.</summary>
/// <param name="Name">What a forecast calls it.</param>
/// <param name="Weight">Its weight before validation.</param>
/// <param name="Project">Its forecast, or null where it has nothing to go on.</param>
/// <param name="NeedsEvidence">Whether that weight is earned only as validation errors come in.</param>
internal sealed record Member(string Name, double Weight, Func<Material, Projection?> Project, bool NeedsEvidence = false)
{
    /// <summary>A member that is far better than the others on some series, and worse on most.</summary>
    public static Member Specialist(string name, Func<Material, Projection?> project) => new(name, 0.2, project, NeedsEvidence: true);

    /// <summary>The weight that a number of validation errors then moves.</summary>
    public double Prior(int errors) => NeedsEvidence ? Weight * Math.Min(1, (double)errors / MemberErrors.EnoughErrors) : Weight;
}
