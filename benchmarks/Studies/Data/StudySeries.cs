namespace Studies.Data;

/// <summary>A series whose last values are held out.</summary>
/// <param name="Name">Its id in its data set.</param>
/// <param name="Period">Its seasonal period; in the ICMC-USP set, the longest window to try.</param>
/// <param name="Horizon">The number of values in the test part.</param>
/// <param name="Values">The training part, then the test part. Only competition series have gaps, as NaN.</param>
internal sealed record StudySeries(string Name, int Period, int Horizon, double[] Values)
{
    public double[] Training => Values[..^Horizon];

    public double[] Test => Values[^Horizon..];
}
