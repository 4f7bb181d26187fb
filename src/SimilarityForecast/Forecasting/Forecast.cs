using SimilarityForecast.Display;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>The forecast values, and how they came about.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class Forecast : IHtmlDisplay
{
    /// <summary>Creates a forecast, as a predictor of your own does.</summary>
    /// <param name="values">The value of each step. The forecast keeps this array.</param>
    /// <param name="neighbors">The neighbors of each step, or null if the method uses none.</param>
    public Forecast(double[] values, IReadOnlyList<IReadOnlyList<Neighbor>>? neighbors = null)
    {
        Values = Guard.NotNull(values, "an array with a value for each step");
        if (neighbors is not null && neighbors.Count != values.Length)
        {
            throw new ArgumentException(
                $"neighbors has {neighbors.Count} entries; it needs one for each of the {values.Length} steps, or null.", nameof(neighbors));
        }

        Neighbors = neighbors ?? Enumerable.Repeat<IReadOnlyList<Neighbor>>([], values.Length).ToArray();
    }

    /// <summary>The value of each step.</summary>
    public double[] Values { get; }

    /// <summary>For each step, the past windows behind it, best first. A method that uses none gives empty lists.</summary>
    public IReadOnlyList<IReadOnlyList<Neighbor>> Neighbors { get; }

    /// <summary>A band for each level given to <c>WithIntervals</c>, in that order; otherwise empty.</summary>
    public IReadOnlyList<PredictionInterval> Intervals { get; internal init; } = [];

    /// <summary>A committee's members with their weights and forecasts; otherwise empty.</summary>
    public IReadOnlyList<MemberForecast> Members { get; internal init; } = [];

    /// <summary>The window that a kNN predictor used, whether given or taken from the series; otherwise null.</summary>
    public int? Window { get; internal init; }

    /// <summary>The seasonal period that the method used, 1 for none; null if the method has no period.</summary>
    public int? Period { get; internal init; }

    /// <summary>Why the method fell back to something simpler, and to what; null if it did not.</summary>
    public string? Fallback { get; internal init; }

    /// <summary>The steps as a plain-text table.</summary>
    public override string ToString() => string.Join(Environment.NewLine + Environment.NewLine, ForecastTables.Of(this));

    /// <summary>The steps as an HTML table, which is how a notebook shows them.</summary>
    public string ToHtml() => string.Concat(ForecastTables.Of(this).Select(table => table.ToHtml()));

    /// <summary>The same forecast with bands, the values that they lie around, and any fallback of theirs.</summary>
    internal Forecast With(double[] values, IReadOnlyList<PredictionInterval> intervals, string? fallback) => new(values, Neighbors)
    {
        Intervals = intervals,
        Members = Members,
        Window = Window,
        Period = Period,
        Fallback = Fallback is null || fallback is null ? Fallback ?? fallback : $"{Fallback}; {fallback}",
    };
}
