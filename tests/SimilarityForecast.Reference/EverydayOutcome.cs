namespace SimilarityForecast.Reference;

/// <summary>Whether the forecast of an everyday series is plainly bad, in each of three ways.</summary>
/// <param name="Series">The series, with what followed it.</param>
/// <param name="Values">Its forecast.</param>
/// <param name="Lower">The first deciles.</param>
/// <param name="Upper">The ninth deciles.</param>
public sealed record EverydayOutcome(EverydaySeries Series, double[] Values, double[] Lower, double[] Upper)
{
    /// <summary>The error over that of the better naive forecast. Where that is 0, any error is infinitely worse.</summary>
    public double ErrorRatio => (Series.Error(Values), Series.NaiveError()) switch
    {
        (0, 0) => 1,
        (double.NaN, _) => double.PositiveInfinity,
        var (error, naive) => error / naive,
    };

    /// <summary>The share of the future within the band, bounds included.</summary>
    public double Coverage => Series.Future.Select((actual, step) => Lower[step] <= actual && actual <= Upper[step] ? 1.0 : 0).Average();

    /// <summary>The highest ninth decile, over the largest magnitude of the past and the future.</summary>
    public double Reach => Upper.Max() is var highest and not 0 ? highest / LargestMagnitude : 0;

    public bool HasTwiceTheError => ErrorRatio > 2;

    public bool MissesTheBand => Coverage < 0.5;

    public bool HasWildBand => Reach > 5;

    private double LargestMagnitude => Series.Past.Concat(Series.Future).Where(double.IsFinite).Max(Math.Abs);
}
