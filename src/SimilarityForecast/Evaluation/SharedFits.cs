using System.Collections.Concurrent;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;

namespace SimilarityForecast.Evaluation;

/// <summary>The fits of a kNN predictor at a backtest's origins. All with the same window share one index and its tree.</summary>
/// <remarks>The search is exact, so each forecasts as a fit of its own would, and is offered no window from after its origin.</remarks>
/// <param name="predictor">The method.</param>
/// <param name="series">A series that it <see cref="Serves"/>.</param>
/// <param name="seen">The most values that a model is given, by its fit or appended.</param>
internal sealed class SharedFits(IKnnPredictor predictor, TimeSeries series, int seen)
{
    private readonly ConcurrentDictionary<int, Lazy<KnnModel>> _byWindow = new();

    /// <summary>The series as a model reads it, if its dates can give the window.</summary>
    private readonly Observations? _dated = predictor.Window is null && series.Timestamps.Length > 0 ? SeriesModel.Read(series).Now : null;

    /// <summary>Whether a model sees a regular series' values as they are, and has no inputs to report as unused.</summary>
    public static bool Serves(TimeSeries series) => series is { Gaps.Count: 0, Sources: [], Holidays: null, Zone: null };

    public KnnModel Fit(int origin, Work work)
    {
        ReadOnlySpan<double> past = series.Values.AsSpan(0, origin);
        var knn = (IKnnPredictor)(_dated is null ? predictor : PlainFit.WithPeriod(predictor, _dated.Take(origin)));
        KnnSettings settings = knn.WithThreads(work.AtMost(knn.MaxDegreeOfParallelism).Threads).SettingsFor(past);

        // A fit of its own refuses a past that is too short, and shows a user's estimate no later value.
        if (origin < settings.Shortest || settings.ToDissimilarity().HasUsersEstimate)
        {
            return new KnnModel(past, settings);
        }

        Lazy<KnnModel> whole = _byWindow.GetOrAdd(settings.Window, _ => new(() => new KnnModel(series.Values.AsSpan(0, seen), settings)));
        return whole.Value.Replay(past, settings);
    }
}
