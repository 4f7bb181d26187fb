using SimilarityForecast.Data;

namespace SimilarityForecast.Fitting;

/// <summary>The model of a predictor that reads bare values.</summary>
internal sealed class PlainFit(IPredictor predictor, Observations fitted, Work work) : ISeriesFit
{
    private readonly IForecastModel _model = work.Fit(WithPeriod(predictor, fitted), fitted.Values);
    private int _seen = fitted.Length;

    public Forecast Predict(Observations series, int horizon, Work work)
    {
        Forecast forecast = OutOfSample.Checked(_model.Predict(horizon), _model, horizon);
        return Notes.InputsNotUsable(series.Inputs, predictor) is { } unused ? forecast.Noting(unused) : forecast;
    }

    public void Follow(Observations series)
    {
        for (; _seen < series.Length; _seen++)
        {
            _model.Append(series.Values[_seen]);
        }
    }

    /// <summary>A kNN predictor without a window takes the frequency's period, if the series has three cycles of it.</summary>
    public static IPredictor WithPeriod(IPredictor predictor, Observations series) =>
        predictor is IKnnPredictor { Window: null } knn && series.Period is int period and >= 3 && period <= series.Length / 3
            ? knn.With(period, knn.Neighbors)
            : predictor;
}
