using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Evaluation;

/// <summary>A series in a comparison, with its own horizon and period.</summary>
public sealed class ComparisonSeries
{
    /// <summary>Creates the entry. It keeps its own copy of the values.</summary>
    /// <param name="name">What reports call the series.</param>
    /// <param name="values">Evenly spaced, finite values, oldest first, the test part included.</param>
    /// <param name="horizon">The number of values forecast from each origin.</param>
    /// <param name="period">The seasonal period, 1 for none. MASE uses it, and a <see cref="Competitor"/> may.</param>
    public ComparisonSeries(string name, ReadOnlySpan<double> values, int horizon, int period = 1)
    {
        Name = Guard.NotNull(name, "the name of the series");
        try
        {
            Horizon = Guard.Horizon(horizon);
            Period = Guard.InRange(period, 1, Limits.Window);
            Guard.Series(values);
        }
        catch (ArgumentException error)
        {
            // Among hundreds of series, an index alone does not say which one is at fault.
            throw Checks.InContext($"In series '{name}'", error);
        }

        Source = TimeSeries.Bare(values.ToArray());
    }

    /// <summary>Enters a series with its name, dates and covariates. Its gaps and absent dates are not scored.</summary>
    /// <param name="series">The series, the test part included.</param>
    /// <param name="horizon">The number of steps forecast from each origin.</param>
    /// <param name="period">The seasonal period, 1 for none; by default the frequency's.</param>
    public ComparisonSeries(TimeSeries series, int horizon, int? period = null)
    {
        Source = TimeSeries.Checked(series).Regular().Known().Detached();
        Name = series.Name;
        Horizon = Guard.Horizon(horizon);
        Period = Guard.InRange(period ?? series.Period ?? 1, 1, Limits.Window, nameof(period));
    }

    /// <summary>What reports call the series.</summary>
    public string Name { get; }

    /// <summary>The values, the test part included, with NaN for a gap or an absent date.</summary>
    public double[] Values => Source.Values;

    /// <summary>The number of values forecast from each origin.</summary>
    public int Horizon { get; }

    /// <summary>The seasonal period, 1 for none.</summary>
    public int Period { get; }

    internal TimeSeries Source { get; }

    /// <summary>The series' name.</summary>
    public override string ToString() => Name;
}
