using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Uncertainty;

/// <summary>The track record of any predictor, for one that brings no distribution of its own.</summary>
internal static class PredictorRecord
{
    /// <summary>Origins cover this many horizons, so that even the last step has a few errors that do not overlap.</summary>
    private const int Horizons = 8;

    /// <summary>The record at origins spread over the series' latest part, at most two thirds of it.</summary>
    /// <remarks>
    /// Its errors must be like today's, so origins lie after the launch, and have enough cycles to show the season if four can.
    /// </remarks>
    public static TrackRecord Of(IPredictor predictor, Observations series, SeriesProfile profile, int horizon, Work work)
    {
        int length = series.Length - profile.Launch, seasonal = SeasonalPattern.FullCycles * profile.Seasons.Period;
        int room = Math.Min((int)(2L * length / 3), length - seasonal >= Calibration.FewestErrors ? length - seasonal : length);
        int span = Math.Min(room, Math.Max(Horizons * horizon, 2 * Tuning.PlainOrigins)), fitted = 0;
        ISeriesFit? fit = null;
        return RollingOrigins.Across(series.Length, span, Tuning.PlainOrigins, horizon).Record(series, 1, Forecast, work)[0];

        Forecast?[] Forecast(Observations past, int steps)
        {
            // A fit follows the series, and is made anew where a model that learns again would.
            if (fit is null || Relearning.Length(fitted, past.Length) > fitted || !TryFollow(fit, past))
            {
                (fit, fitted) = (OutOfSample.TryFit(predictor, past, work), past.Length);
            }

            return [series.IsGap(past.Length - 1) ? null : OutOfSample.TryPredict(fit, past, horizon, work)];
        }
    }

    private static bool TryFollow(ISeriesFit fit, Observations series)
    {
        try
        {
            fit.Follow(series);
            return true;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return false;
        }
    }
}
