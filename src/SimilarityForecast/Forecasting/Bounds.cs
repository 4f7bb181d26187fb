namespace SimilarityForecast;

/// <summary>Where the values and quantiles of a forecast may lie.</summary>
/// <param name="Least">The least value.</param>
/// <param name="Most">The greatest.</param>
/// <param name="NeverFalls">Whether each step is at least the one before.</param>
internal sealed record Bounds(double Least = double.MinValue, double Most = double.MaxValue, bool NeverFalls = false)
{
    public static Bounds None { get; } = new();

    /// <summary>For each step of a cycle that starts with the first, whether it is 0; empty if none is.</summary>
    public bool[] Closed { get; init; } = [];

    /// <summary>The least and the greatest value of one step, whatever the steps before it were.</summary>
    public (double Least, double Most) At(int step) => Closed.Length > 0 && Closed[step % Closed.Length]
        ? (Math.Min(Math.Max(0, Least), Most), Math.Min(Math.Max(0, Least), Most))
        : (Math.Min(Least, Most), Most);

    /// <summary>Moves a value for each step inside, in place.</summary>
    public double[] Apply(double[] values)
    {
        double least = Least;
        for (int step = 0; step < values.Length; step++)
        {
            values[step] = Math.Min(Math.Max(Closed.Length > 0 && Closed[step % Closed.Length] ? 0 : values[step], least), Most);
            least = NeverFalls ? values[step] : least;
        }

        return values;
    }
}
