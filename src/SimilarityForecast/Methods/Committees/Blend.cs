namespace SimilarityForecast.Committees;

/// <summary>Turns members' forecasts into one.</summary>
internal static class Blend
{
    /// <summary>
    /// The weighted mean of each step, kept between the members' values so that rounding cannot leave a shared value or a floor.
    /// </summary>
    public static double[] WeightedMean(MemberForecast[] members)
    {
        double[] values = new double[members[0].Forecast.Values.Length];
        for (int step = 0; step < values.Length; step++)
        {
            double sum = 0, least = double.PositiveInfinity, most = double.NegativeInfinity;
            foreach (MemberForecast member in members)
            {
                double value = member.Forecast.Values[step];
                (sum, least, most) = (sum + (member.Weight * value), Math.Min(least, value), Math.Max(most, value));
            }

            values[step] = Math.Clamp(sum, least, most);
        }

        return values;
    }

    /// <summary>The median of each step, and each member's share in supplying them.</summary>
    public static (double[] Values, double[] Shares) Medians(Forecast[] forecasts)
    {
        double[] values = new double[forecasts[0].Values.Length];
        double[] shares = new double[forecasts.Length], votes = new double[forecasts.Length];
        int[] voters = new int[forecasts.Length];
        for (int step = 0; step < values.Length; step++)
        {
            for (int i = 0; i < forecasts.Length; i++)
            {
                (votes[i], voters[i]) = (forecasts[i].Values[step], i);
            }

            Array.Sort(votes, voters);
            foreach (int middle in (ReadOnlySpan<int>)[(votes.Length - 1) / 2, votes.Length / 2])
            {
                values[step] += votes[middle] / 2;
                shares[voters[middle]] += 0.5 / values.Length;
            }
        }

        return (values, shares);
    }
}
