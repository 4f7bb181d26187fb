using SimilarityForecast.Evaluation;

namespace SimilarityForecast.Intervals;

/// <summary>A predictor's absolute errors from one origin, at each step that the series reaches.</summary>
internal sealed record PastErrors(int Origin, double[] Errors)
{
    private const int MostOrigins = 24;

    /// <summary>Origins cover this many horizons, so that even the last step has a few errors that do not overlap.</summary>
    private const int Horizons = 8;

    /// <summary>A model follows the series by appending, and is fitted anew once the series has grown by this share.</summary>
    private const double RefitAfter = 0.15;

    /// <summary>The errors at origins spread evenly over the series' latest part, at most two thirds of it; earliest first.</summary>
    public static List<PastErrors> Collect(IPredictor predictor, ReadOnlySpan<double> series, int horizon, Work work)
    {
        int span = Math.Min(2 * series.Length / 3, Math.Max(Horizons * horizon, 2 * MostOrigins)), origins = Math.Min(span, MostOrigins);
        List<PastErrors> found = [];
        IForecastModel? model = null;
        for (int i = 0, fitted = 0, seen = 0; i < origins; i++)
        {
            int origin = series.Length - span + (int)((long)i * span / origins);
            if (model is null || origin > fitted * (1 + RefitAfter) || !TryAppend(model, series[seen..origin]))
            {
                (model, fitted) = (OutOfSample.TryFit(predictor, series[..origin], work), origin);
            }

            seen = origin;
            if (OutOfSample.TryPredict(model, horizon) is { } forecast)
            {
                double[] errors = new double[Math.Min(horizon, series.Length - origin)];
                for (int step = 0; step < errors.Length; step++)
                {
                    errors[step] = Math.Abs(series[origin + step] - forecast[step]);
                }

                found.Add(new PastErrors(origin, errors));
            }
        }

        return found;
    }

    private static bool TryAppend(IForecastModel model, ReadOnlySpan<double> values)
    {
        try
        {
            foreach (double value in values)
            {
                model.Append(value);
            }

            return true;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return false;
        }
    }
}
