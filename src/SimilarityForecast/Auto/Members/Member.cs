namespace SimilarityForecast.Auto;

/// <summary>A seat on <see cref="AutoKnn"/>'s committee.</summary>
/// <param name="Name">What a forecast calls it.</param>
/// <param name="Weight">Its weight before validation.</param>
/// <param name="NeedsEvidence">Whether that weight is earned only as validation errors come in.</param>
internal sealed record Member(string Name, double Weight, bool NeedsEvidence = false)
{
    /// <summary>A member that is far better than the others on some series, and worse on most.</summary>
    public static Member Specialist(string name) => new(name, 0.2, NeedsEvidence: true);

    /// <summary>The weight that a number of validation errors then moves.</summary>
    public double Prior(int errors) => NeedsEvidence ? Weight * Math.Min(1, (double)errors / Validation.EnoughErrors) : Weight;
}
