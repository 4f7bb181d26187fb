namespace SimilarityForecast;

/// <summary>What one input adds to each step of a forecast, in the series' units, against that input's usual value.</summary>
public sealed class Effect
{
    internal Effect(string name, double[] values) => (Name, Values) = (name, values);

    /// <summary>
    /// A covariate's own name, "holidays", "calendar", a season such as "season: week", or in a hierarchy "reconciliation".
    /// </summary>
    public string Name { get; }

    /// <summary>What it adds to each step. It is negative where it lowers the forecast.</summary>
    public double[] Values { get; }

    /// <summary>The mean of its absolute values.</summary>
    internal double Size => Values.Sum(value => Math.Abs(value) / Values.Length);

    /// <summary>The input's name.</summary>
    public override string ToString() => Name;
}
