using SimilarityForecast.Data;

namespace SimilarityForecast.Fitting;

/// <summary>A user's predictor that reads the whole series at each forecast.</summary>
internal sealed class OwnFit(ITimeSeriesPredictor predictor) : ISeriesFit
{
    public Forecast Predict(Observations series, int horizon, Work work)
    {
        // A past origin may lie in a gap. A predictor that hands its history on would then start early, after the last known value.
        int gaps = 0;
        while (gaps < series.Length - 1 && series.IsGap(series.Length - 1 - gaps))
        {
            gaps++;
        }

        int steps = gaps + horizon;
        TimeSeries history = History(series.Take(series.Length - gaps), steps);
        Forecast forecast = OutOfSample.Checked(predictor.PredictFrom(history, steps, work.CancellationToken), predictor, steps);
        return gaps == 0 ? forecast : forecast.AtSteps([.. Enumerable.Range(gaps, horizon)]);
    }

    /// <summary>The series, whose covariates show just the horizon. A predictor that it is handed on to gets them whole.</summary>
    private static TimeSeries History(Observations series, int horizon)
    {
        int reach = series.Covariates.Select(covariate => covariate.Column.Count - series.Length).Append(horizon).Max();
        TimeSeries whole = series.ToTimeSeries(reach);
        return new TimeSeries(whole, whole.Values, whole.Timestamps, whole.Spacing)
        {
            Covariates = [.. whole.Sources.Zip(series.Covariates, (source, own) => source.ToCovariate(series.Entries(own, 0, horizon)))],
        };
    }
}
