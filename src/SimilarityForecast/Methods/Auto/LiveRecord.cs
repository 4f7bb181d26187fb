using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Uncertainty;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Auto;

/// <summary>An ensemble's track record as its series grows, with the bands that it gives. Safe to share between threads.</summary>
/// <remarks>Origins go on a stride apart, and one joins when its whole horizon has come. So the record does not depend on when it is read.</remarks>
internal sealed class LiveRecord(Ensemble ensemble)
{
    private readonly PreparedSeries _trained = ensemble.Series.Prepared;
    private readonly int _horizon = ensemble.Series.Options.Horizon;
    private readonly RecentCache<int, (TrackRecord, Calibration)> _calibrations = new(capacity: 1);
    private readonly RecentCache<int, TrackRow?> _rows = new(capacity: 2 * Tuning.Origins);

    /// <summary>The record and its calibration at the length of a continuation of the series.</summary>
    public (TrackRecord Record, Calibration Calibration) At(PreparedSeries series, Work work)
    {
        // A covariate's entries are final only once the values have come, and a step reads some that lie after it.
        int stride = RecordPlan.Stride(_trained.Length, _trained.Scaled.Seasons, _horizon), wait = _horizon + _trained.Scaled.Lookahead;
        int most = RecordPlan.Count(_trained.Length);
        int grown = series.Length - _trained.Length, added = grown < wait ? 0 : 1 + ((grown - wait) / stride);
        return _calibrations.Get(added, Calibrate, work.CancellationToken);

        (TrackRecord, Calibration) Calibrate()
        {
            int[] lengths = [.. Enumerable.Range(0, added).Select(i => _trained.Length + (i * stride)).TakeLast(most)];
            IEnumerable<TrackRow?> later = lengths.Select(length => _rows.Get(length, () => Score(series, length, work), work.CancellationToken));
            var record = new TrackRecord([.. ensemble.Record.Rows.Concat(later.OfType<TrackRow>()).TakeLast(most)]);
            int known = _trained.Scaled.Offset + (added == 0 ? _trained.Length : lengths[^1] + _horizon);
            return (record, new Calibration(record, series.Series.Take(known), ensemble.Series.Profile, _horizon, ensemble.Series.Options.Point));
        }
    }

    /// <summary>The forecast that the ensemble would have made at a length, beside what came; null if it cannot be scored.</summary>
    private TrackRow? Score(PreparedSeries now, int length, Work work)
    {
        int origin = _trained.Scaled.Offset + length;
        PreparedSeries after = _trained.Continue(now.Series.Take(origin + _horizon), 0);
        if (!RecordPlan.CanScore(after, length, _horizon))
        {
            return null;
        }

        PreparedSeries then = _trained.Continue(now.Series.Take(origin), _horizon);
        var forecast = new EnsembleForecast(ensemble, then, new Bounds(then.Series.Floor(allowNegative: false)), work);
        return new TrackRow(origin, new Forecast(forecast.Values), after.Actual(length, length + _horizon));
    }
}
