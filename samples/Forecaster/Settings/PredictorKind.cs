namespace Forecaster.Settings;

/// <summary>The predictors that <c>--predictor</c> can name, each as the library does.</summary>
internal enum PredictorKind
{
    AutoKnn,
    KnnTspi,
    KnnTsp,
    GlobalKnn,
    HybridKnn,
    Theta,
    HoltWinters,
    SimpleExponentialSmoothing,
    MovingAverage,
    SeasonalNaive,
    Drift,
    Naive,
}
