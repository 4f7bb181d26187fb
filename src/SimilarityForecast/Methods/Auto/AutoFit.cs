using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Auto;

/// <summary>
/// A fitted <see cref="AutoKnn"/> or <see cref="LearnedKnn"/>. It trains a model for each horizon, and keeps it until it is due to learn
/// again.
/// </summary>
internal sealed class AutoFit : ISeriesFit
{
    private readonly AutoSettings _settings;
    private readonly LearningSchedule _schedule;
    private RecentCache<int, AutoModel> _models = new();
    private int _checked;

    public AutoFit(AutoSettings settings, Observations series)
    {
        settings.Check(series, 0, nameof(series));
        (_settings, _checked) = (settings, series.Length);
        _schedule = new LearningSchedule(series, settings.Period ?? series.Period ?? 1);
    }

    public void Follow(Observations series)
    {
        _settings.Check(series, _checked, "value");
        _checked = series.Length;
        if (_schedule.Follow(series))
        {
            _models = new();
        }
    }

    public Forecast Predict(Observations series, int horizon, Work work)
    {
        AutoModel Train(Observations known) => new(_settings, known, horizon, work);

        AutoModel model = _models.Get(horizon, () => Train(series.Take(_schedule.Length)), work.CancellationToken);

        // A series that has left its exact pattern has nothing learned to go on.
        return model.Predict(series, work) ?? Train(series).Predict(series, work)!;
    }
}
