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

        Values = values.ToArray();
    }

    /// <summary>What reports call the series.</summary>
    public string Name { get; }

    /// <summary>The values, the test part included.</summary>
    public double[] Values { get; }

    /// <summary>The number of values forecast from each origin.</summary>
    public int Horizon { get; }

    /// <summary>The seasonal period, 1 for none.</summary>
    public int Period { get; }

    /// <summary>The series' name.</summary>
    public override string ToString() => Name;
}
