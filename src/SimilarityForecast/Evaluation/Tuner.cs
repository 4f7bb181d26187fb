using System.Runtime.CompilerServices;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Evaluation;

/// <summary>Chooses a predictor's settings by backtesting each candidate.</summary>
public static class Tuner
{
    private const int ShortestWindow = 3;

    /// <summary>
    /// Tunes a kNN predictor as Parmezan and others (2022) do: of windows 3, 5, ... and 1, 3, ..., 9 neighbors, the first with the lowest
    /// MSE on the last values of the series wins. Keep any values that you will test on out of <paramref name="series"/>.
    /// </summary>
    /// <param name="template">One of the four kNN predictors, such as <see cref="KnnTspi"/>, whose other settings are kept.</param>
    /// <param name="series">Evenly spaced, finite values, oldest first.</param>
    /// <param name="maxWindow">The longest window to try, at least 3. The seasonal period is a good choice.</param>
    /// <param name="horizon">The number of values held out to score the candidates.</param>
    /// <param name="iteration">Whether the steps are forecast at once or one at a time.</param>
    /// <param name="progress">Told the share that is done, up to 1.</param>
    /// <param name="cancellationToken">Stops the tuning.</param>
    /// <exception cref="ArgumentException">The series is too short for every candidate.</exception>
    public static TuningResult<T> Holdout<T>(
        T template,
        ReadOnlySpan<double> series,
        int maxWindow,
        int horizon,
        Iteration iteration = Iteration.Approximate,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where T : class, IPredictor =>
        (Over(Grid(template, maxWindow), horizon) with { Iteration = iteration }).Tune(series, progress, cancellationToken);

    /// <summary>Tunes a kNN predictor in the same way on a series with dates or gaps. Gaps and absent dates are not scored.</summary>
    /// <param name="template">A kNN predictor, whose other settings are kept.</param>
    /// <param name="series">The series. It ends with its last known value.</param>
    /// <param name="maxWindow">The longest window to try, at least 3.</param>
    /// <param name="horizon">The number of steps held out to score the candidates.</param>
    /// <param name="iteration">Whether the steps are forecast at once or one at a time.</param>
    /// <param name="progress">Told the share that is done, up to 1.</param>
    /// <param name="cancellationToken">Stops the tuning.</param>
    [OverloadResolutionPriority(-1)]
    public static TuningResult<T> Holdout<T>(
        T template,
        TimeSeries series,
        int maxWindow,
        int horizon,
        Iteration iteration = Iteration.Approximate,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
        where T : class, IPredictor =>
        (Over(Grid(template, maxWindow), horizon) with { Iteration = iteration }).Tune(series, progress, cancellationToken);

    /// <summary>Creates a tuner of any predictors. Its metric, iteration and origins are set with <c>with</c>.</summary>
    /// <param name="candidates">The predictors to choose from. Of equal scores, the first wins.</param>
    /// <param name="horizon">The number of values forecast from each origin to score a candidate.</param>
    public static Tuner<T> Over<T>(IEnumerable<T> candidates, int horizon)
        where T : class, IPredictor => new(candidates, horizon);

    /// <inheritdoc cref="Over{T}"/>
    public static Tuner<IPredictor> Over(IEnumerable<IPredictor> candidates, int horizon) => new(candidates, horizon);

    /// <summary>The papers' grid: the template with each of the windows 3, 5, ... and each of 1, 3, ..., 9 neighbors.</summary>
    /// <param name="template">A kNN predictor, whose other settings are kept. <see cref="HybridKnn"/> varies in its window alone.</param>
    /// <param name="maxWindow">The longest window, at least 3.</param>
    public static IReadOnlyList<T> Grid<T>(T template, int maxWindow)
        where T : class, IPredictor
    {
        Guard.InRange(maxWindow, ShortestWindow, Limits.Window);
        return Grid(template, Enumerable.Range(ShortestWindow, maxWindow - ShortestWindow + 1).Where(int.IsOddInteger), [1, 3, 5, 7, 9]);
    }

    /// <summary>The template with each of the windows and, within a window, each number of neighbors.</summary>
    /// <param name="template">A kNN predictor, whose other settings are kept. <see cref="HybridKnn"/> varies in its window alone.</param>
    /// <param name="windows">The windows.</param>
    /// <param name="neighbors">The numbers of neighbors.</param>
    public static IReadOnlyList<T> Grid<T>(T template, IEnumerable<int> windows, IEnumerable<int> neighbors)
        where T : class, IPredictor
    {
        const string Templates = "a KnnTspi, KnnTsp, GlobalKnn or HybridKnn";
        IKnnPredictor knn = Guard.NotNull(template, Templates) as IKnnPredictor ?? throw new ArgumentException(
            $"template is {template}, but it must be {Templates}. Tune other predictors with Tuner.Over.", nameof(template));
        int[] lengths = Checks.List(windows, "window");
        int[] counts = Checks.List(neighbors, "number of neighbors");
        return [.. Checks.List(lengths.SelectMany(_ => counts, knn.With), "candidate", "grid").Distinct().Cast<T>()];
    }
}
