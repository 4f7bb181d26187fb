namespace SimilarityForecast.Data;

/// <summary>Something measured beside a series that may explain it, such as a temperature or a price.</summary>
public sealed class Covariate
{
    internal Covariate(string name, bool isKnownAhead, double[] values) => (Name, IsKnownAhead, Values) = (name, isKnownAhead, values);

    /// <summary>What the values are.</summary>
    public string Name { get; }

    /// <summary>Whether it is known over the horizon, or only as far as the series.</summary>
    public bool IsKnownAhead { get; }

    /// <summary>An entry for each of the series' values and then, if it is known ahead, for each step that it reaches. NaN is a gap.</summary>
    /// <remarks>A flag is 0 or 1. Categories are numbered from 0, in the order of their first use.</remarks>
    public double[] Values { get; }

    /// <summary>The label of each code in <see cref="Values"/>; null if they are numbers. A label need not occur among them.</summary>
    internal IReadOnlyList<string>? Categories { get; init; }

    /// <summary>The covariate's name.</summary>
    public override string ToString() => Name;
}
