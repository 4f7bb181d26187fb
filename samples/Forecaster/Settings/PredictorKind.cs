namespace Forecaster.Settings;

/// <summary>The predictors that <c>--predictor</c> can name, each as the library does.</summary>
internal enum PredictorKind
{
    AutoKnn,
    KnnTspi,
    KnnTsp,
    GlobalKnn,
    HybridKnn,
    LearnedKnn,
    Theta,
    HoltWinters,
    SimpleExponentialSmoothing,
    MovingAverage,
    SeasonalNaive,
    Drift,
    Naive,
}

internal static class PredictorKinds
{
    /// <summary>Whether it reads a series' gaps, dates and covariates itself, and weighs past moments for the whole horizon.</summary>
    public static bool IsAutomatic(this PredictorKind kind) => kind is PredictorKind.AutoKnn or PredictorKind.LearnedKnn;
}
