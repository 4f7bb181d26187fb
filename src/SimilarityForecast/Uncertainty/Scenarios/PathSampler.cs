using System.Numerics.Tensors;

namespace SimilarityForecast.Uncertainty;

/// <summary>
/// Draws the paths of a forecast: the dependence says which path is high at a step, and the step's quantiles say how high.
/// </summary>
internal static class PathSampler
{
    public static Scenarios Draw(Forecast forecast, CancellationToken cancellationToken)
    {
        StepDependence dependence = DependenceEstimator.Of(forecast);
        double[][] steps = Table(forecast.Values.Length);
        Draw(forecast, dependence, steps, cancellationToken);
        return new(steps, Origins(dependence.Rows));
    }

    /// <summary>The date of each path that follows one of some rows.</summary>
    public static DateTime?[] Origins(IEnumerable<ErrorRow> rows)
    {
        var origins = new DateTime?[Scenarios.Count];
        foreach (ErrorRow row in rows.Where(row => row.Path >= 0))
        {
            origins[row.Path] = row.Origin;
        }

        return origins;
    }

    /// <summary>Room for each path's value at some steps, all 0.</summary>
    public static double[][] Table(int steps) => [.. Enumerable.Range(0, steps).Select(_ => new double[Scenarios.Count])];

    /// <summary>Fills a table with the forecast's last steps, as many as it has room for.</summary>
    public static void Draw(Forecast forecast, StepDependence dependence, double[][] table, CancellationToken cancellationToken)
    {
        PredictiveDistribution distribution = forecast.Distribution;
        var quantiles = new StepQuantiles(distribution.Quantiles!, distribution.Bounds, dependence.IsWhole);
        var sampler = new ErrorSampler(dependence);
        var reordering = new Reordering();
        float[] errors = new float[Scenarios.Count];
        double[] sorted = new double[Scenarios.Count], sortedBefore = new double[Scenarios.Count];
        for (int row = 0, drawn = 0; row < table.Length; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int step = forecast.Dates.ModelStep(forecast.Values.Length - table.Length + row);

            // An hour that the clock repeats keeps the latest errors.
            for (; drawn <= step; drawn++)
            {
                sampler.Next(errors);
            }

            quantiles.Sorted(step, sorted);
            if (distribution.Bounds.NeverFalls && row > 0)
            {
                TensorPrimitives.Max(sorted, sortedBefore, sorted);
                Reordering.AssignRising(errors, sorted, table[row - 1], table[row]);
            }
            else
            {
                reordering.Assign(errors, sorted, table[row]);
            }

            (sorted, sortedBefore) = (sortedBefore, sorted);
        }
    }
}
