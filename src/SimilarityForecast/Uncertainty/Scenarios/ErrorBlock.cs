namespace SimilarityForecast.Uncertainty;

/// <summary>Rows of past errors from one source, each of which reaches over the whole horizon.</summary>
internal sealed class ErrorBlock
{
    private readonly List<(int Path, DateTime? Origin, float[] Errors)> _rows = [];

    /// <summary>The number of rows that it is worth, since those that overlap say much the same.</summary>
    public double Evidence { get; private set; }

    /// <summary>Adds a row, and keeps its array.</summary>
    /// <param name="path">The path that follows it, or -1.</param>
    /// <param name="origin">The date of the last value before it.</param>
    /// <param name="errors">A finite error for each step.</param>
    /// <param name="distance">The number of steps to the row before.</param>
    public void Add(int path, DateTime? origin, float[] errors, int distance)
    {
        _rows.Add((path, origin, errors));
        Evidence += Math.Min(1, (double)distance / errors.Length);
    }

    /// <summary>The rows with each step at a root mean square of 1, sharing some of the variance.</summary>
    /// <remarks>They are not centered: an error that all of them share is an error of the level, which a total must allow for.</remarks>
    public IEnumerable<ErrorRow> Standardized(double share)
    {
        if (_rows.Count == 0)
        {
            return [];
        }

        // Outliers are cut first, or one shock would decide how all steps move together.
        double part = 1.0 / _rows.Count;
        double[] limits = new double[_rows[0].Errors.Length], squares = new double[limits.Length];
        foreach ((_, _, float[] errors) in _rows)
        {
            for (int step = 0; step < errors.Length; step++)
            {
                limits[step] += ScenarioTuning.LargestError * part * Math.Abs(errors[step]);
            }
        }

        foreach ((_, _, float[] errors) in _rows)
        {
            for (int step = 0; step < errors.Length; step++)
            {
                errors[step] = (float)Math.Clamp(errors[step], -limits[step], limits[step]);
                squares[step] += part * errors[step] * errors[step];
            }
        }

        double[] scales = Array.ConvertAll(squares, square => square > 0 ? 1 / (ErrorRow.Unit * Math.Sqrt(square)) : 0);
        return _rows.Select(row => new ErrorRow(row.Path, row.Origin, (float)(share * part), ToBytes(row.Errors, scales)));
    }

    private static sbyte[] ToBytes(float[] errors, double[] scales)
    {
        sbyte[] bytes = new sbyte[errors.Length];
        for (int step = 0; step < bytes.Length; step++)
        {
            bytes[step] = (sbyte)Math.Clamp((int)Math.Round(errors[step] * scales[step]), -sbyte.MaxValue, sbyte.MaxValue);
        }

        return bytes;
    }
}
