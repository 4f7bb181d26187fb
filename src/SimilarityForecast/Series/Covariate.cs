namespace SimilarityForecast.Data;

/// <summary>Something measured beside a series that may explain it, such as a temperature or a price.</summary>
public sealed class Covariate
{
    // A series gives an array and a model a column. The other form is made when it is first read.
    private double[]? _values;
    private EntryList? _column;

    internal Covariate(string name, bool isKnownAhead, double[] values) => (Name, IsKnownAhead, _values) = (name, isKnownAhead, values);

    internal Covariate(string name, bool isKnownAhead, EntryList column) =>
        (Name, IsKnownAhead, _column) = (name, isKnownAhead, column);

    /// <summary>What the values are.</summary>
    public string Name { get; }

    /// <summary>Whether it is known over the horizon, or only as far as the series.</summary>
    public bool IsKnownAhead { get; }

    /// <summary>
    /// An entry for each of the series' values and then, if it is known ahead, for each step that it reaches. NaN is a gap.
    /// </summary>
    /// <remarks>A flag is 0 or 1. Categories are numbered from 0, in the order of their first use.</remarks>
    public double[] Values => _values ??= Column.Read(0, Column.Count);

    /// <summary>The same entries. Read a model's covariate through this: <see cref="Values"/> would copy all of it.</summary>
    internal EntryList Column => _column ??= EntryList.Empty.With(0, _values);

    /// <summary>The label of each code in <see cref="Values"/>; null if they are numbers. A label need not occur among them.</summary>
    internal IReadOnlyList<string>? Categories { get; init; }

    /// <summary>The covariate's name.</summary>
    public override string ToString() => Name;
}
