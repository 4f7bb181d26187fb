using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Uncertainty;

/// <summary>A predictor's forecast from one origin, and by how much the series exceeded it at each step that it reaches; NaN at a gap.</summary>
internal sealed record PastErrors(int Origin, double[] Forecast, double[] Errors)
{
    private const int MostOrigins = 24;

    /// <summary>Origins cover this many horizons, so that even the last step has a few errors that do not overlap.</summary>
    private const int Horizons = 8;

    /// <summary>The errors at origins spread evenly over the series' latest part, at most two thirds of it; earliest first.</summary>
    /// <param name="predictor">The method.</param>
    /// <param name="series">The series.</param>
    /// <param name="earliest">The earliest origin whose errors are like today's.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="work">The threads and the token.</param>
    public static List<PastErrors> Collect(IPredictor predictor, Observations series, int earliest, int horizon, Work work)
    {
        int span = Math.Min(series.Length - earliest, Math.Max(Horizons * horizon, 2 * MostOrigins)), fitted = 0;
        ISeriesFit? fit = null;
        TrackRecord record = RollingOrigins.Across(series.Length, span, MostOrigins, horizon).Record(series, 1, Forecast, work)[0];
        return [.. record.Rows.Select(row => new PastErrors(row.Origin, row.Forecast.Values[..row.Steps], [.. Enumerable.Range(0, row.Steps).Select(row.Error)]))];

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
