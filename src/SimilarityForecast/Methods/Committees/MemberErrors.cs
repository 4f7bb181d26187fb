using SimilarityForecast.Validation;

namespace SimilarityForecast.Committees;

/// <summary>The errors of a committee's members at rolling origins, and the weights that they earn.</summary>
/// <param name="members">The number of members.</param>
/// <param name="point">A median is judged by its absolute errors, and a mean by its squared ones.</param>
internal sealed class MemberErrors(int members, PointForecast point = PointForecast.Median)
{
    /// <summary>With this many errors, a mean absolute error is known to about a tenth.</summary>
    public const int EnoughErrors = 100;

    private const int FewestOrigins = 6, MostOrigins = 24, ShortestPast = 6;

    /// <summary>Errors at the steps of one origin move together, so more of them stop being more evidence.</summary>
    private const double LargestPower = 12;

    /// <summary>Each member's sum of absolute errors, or the root of its sum of squares; NaN once it has missed an origin.</summary>
    private readonly double[] _errors = new double[members];

    /// <summary>The number of values that each member was scored on.</summary>
    public int Count { get; private set; }

    /// <summary>The origins to score at: half a horizon apart, and in the series' later half.</summary>
    public static RollingOrigins Origins(int length, int horizon, int shortest = 0, int launch = 0)
    {
        int stride = (horizon + 1) / 2, count = Math.Clamp((EnoughErrors + horizon - 1) / horizon, FewestOrigins, MostOrigins);
        int earliest = Math.Max(Math.Max(ShortestPast, shortest), (length + 1) / 2);
        return RollingOrigins.Back(launch + length - stride, launch + earliest, stride, count, horizon);
    }

    /// <summary>Sums up the members' track records.</summary>
    public static MemberErrors Of(TrackRecord[] records, PointForecast point = PointForecast.Median)
    {
        var errors = new MemberErrors(records.Length, point);
        foreach (TrackRow row in records.MaxBy(record => record.Rows.Length)!.Rows.Reverse())
        {
            errors.Add(row.Actual, Array.ConvertAll(records, record => Array.Find(record.Rows, own => own.Origin == row.Origin)?.Forecast.Values));
        }

        return errors;
    }

    /// <summary>Scores one origin. A gap is NaN, and a member without a forecast there is null.</summary>
    private void Add(ReadOnlySpan<double> actual, double[]?[] forecasts)
    {
        Count += actual.Length - actual.Count(double.NaN);
        for (int member = 0; member < members; member++)
        {
            double[]? forecast = forecasts[member];
            for (int step = 0; step < actual.Length; step++)
            {
                double error = double.IsNaN(actual[step]) ? 0 : Math.Abs(actual[step] - (forecast?[step] ?? double.NaN));
                _errors[member] = point == PointForecast.Mean ? double.Hypot(_errors[member], error) : _errors[member] + error;
            }
        }
    }

    /// <summary>
    /// Weights that sum to 1, in proportion to <c>prior * (least error / error)^power</c>. The power grows with the root of the number of
    /// errors, as their precision does. A member that missed an origin gets none, unless all did.
    /// </summary>
    public double[] Weights(double[] priors)
    {
        double power = Math.Min(LargestPower, Math.Sqrt(Count) / 2);
        double least = _errors.Where((error, i) => priors[i] > 0 && double.IsFinite(error)).DefaultIfEmpty(double.NaN).Min();
        double[] weights = double.IsNaN(least)
            ? priors
            : [.. _errors.Select((error, i) => priors[i] * (error <= least ? 1 : error > least ? Math.Pow(least / error, power) : 0))];
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }
}
