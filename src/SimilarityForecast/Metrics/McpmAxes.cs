namespace SimilarityForecast.Metrics;

/// <summary>The three axes of the radar chart behind the multi-criteria performance measure. On each, lower is better.</summary>
/// <param name="Mse">The mean squared error.</param>
/// <param name="TheilU">Theil's U.</param>
/// <param name="ErrorRate">100 - POCID.</param>
public readonly record struct McpmAxes(double Mse, double TheilU, double ErrorRate)
{
    /// <summary>The area of the triangle that the axes span, which is the MCPM.</summary>
    public double Area => Math.Sqrt(3) / 4 * ((Mse * TheilU) + (TheilU * ErrorRate) + (ErrorRate * Mse));

    /// <summary>Divides each axis by its largest value among the predictors. NaN stays NaN, and an axis of zeros stays zero.</summary>
    internal static McpmAxes[] Normalize(McpmAxes[] predictors)
    {
        double mse = Largest(axes => axes.Mse), theilU = Largest(axes => axes.TheilU), errorRate = Largest(axes => axes.ErrorRate);
        return [.. predictors.Select(axes => new McpmAxes(axes.Mse / mse, axes.TheilU / theilU, axes.ErrorRate / errorRate))];

        double Largest(Func<McpmAxes, double> axis) => predictors.Select(axis).Where(value => value > 0).DefaultIfEmpty(1).Max();
    }
}
