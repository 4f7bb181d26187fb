namespace SimilarityForecast;

/// <summary>The part of a forecast that says what else may happen. All but its intervals go by the model's steps.</summary>
internal sealed record PredictiveDistribution
{
    public static PredictiveDistribution None { get; } = new();

    /// <summary>Where values and quantiles may lie.</summary>
    public Bounds Bounds { get; init; } = Bounds.None;

    /// <summary>The distribution of each step; null unless intervals were asked for.</summary>
    public QuantileFunction? Quantiles { get; init; }

    /// <summary>The errors that the quantiles were calibrated on, which tell how steps move together.</summary>
    public RecordedErrors Errors { get; init; } = RecordedErrors.None;

    /// <summary>
    /// How the steps move together, for a forecast that has left its series behind; otherwise null, and found on demand.
    /// </summary>
    public StepDependence? Dependence { get; init; }

    /// <summary>Gives the paths, by the user's steps, of a forecast that was made from paths; otherwise null.</summary>
    public Func<CancellationToken, Scenarios>? Paths { get; init; }

    /// <inheritdoc cref="Forecast.Intervals"/>
    public IReadOnlyList<PredictionInterval> Intervals { get; init; } = [];
}
