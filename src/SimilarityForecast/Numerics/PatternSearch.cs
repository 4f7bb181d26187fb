namespace SimilarityForecast.Numerics;

/// <summary>Finds smoothing constants between 0 and 1: a coarse grid, then Hooke and Jeeves' pattern search (1961).</summary>
/// <remarks>
/// The best constant is often exactly 0 or 1, and the error can be flat or infinite. MathNet's minimizers throw in those cases;
/// this search needs no gradient and always ends with the best point that it saw.
/// </remarks>
internal static class PatternSearch
{
    /// <summary>Steps are powers of two, so every point is exact and no move is lost in rounding.</summary>
    private const double FinestStep = 1.0 / (1 << 16);

    private const int MostMoves = 500;

    private static readonly double[] Grid = [0, 1.0 / 32, 1.0 / 8, 1.0 / 4, 1.0 / 2, 3.0 / 4, 1];

    /// <summary>The constants with the least error.</summary>
    /// <param name="given">An entry per constant: its value, or null to search for it.</param>
    /// <param name="error">The error at a point. NaN counts as infinity.</param>
    public static double[] Minimize(double?[] given, Func<double[], double> error)
    {
        int[] free = [.. Enumerable.Range(0, given.Length).Where(axis => given[axis] is null)];
        double[] best = [.. given.Select(value => value ?? 0.5)];
        if (free.Length == 0)
        {
            return best;
        }

        double least = double.PositiveInfinity;
        SearchGrid([.. best], 0);

        double step = 1.0 / 8;
        double[] from = [.. best];
        for (int moves = 0; step >= FinestStep && moves < MostMoves; moves++)
        {
            double[] previous = best;
            if (Explore(from, step))
            {
                // Leap as far again in the direction that paid, which is what follows a narrow valley.
                from = [.. best.Select((value, axis) => Math.Clamp(value + (value - previous[axis]), 0, 1))];
            }
            else if (from.SequenceEqual(best))
            {
                step /= 2;
            }
            else
            {
                from = [.. best];
            }
        }

        return best;

        void SearchGrid(double[] point, int depth)
        {
            if (depth == free.Length)
            {
                KeepIfBest(point, error(point));
                return;
            }

            foreach (double value in Grid)
            {
                point[free[depth]] = value;
                SearchGrid(point, depth + 1);
            }
        }

        // Steps along each axis in turn where that lowers the error, and tells whether it ended at a new best point.
        bool Explore(double[] start, double length)
        {
            double[] point = [.. start];
            double current = point.SequenceEqual(best) ? least : error(point);
            foreach (int axis in free)
            {
                _ = TryStep(axis, length) || TryStep(axis, -length);
            }

            return KeepIfBest(point, current);

            bool TryStep(int axis, double change)
            {
                double before = point[axis];
                point[axis] = Math.Clamp(before + change, 0, 1);
                double moved = point[axis] == before ? current : error(point);
                bool lower = moved < current;
                (point[axis], current) = lower ? (point[axis], moved) : (before, current);
                return lower;
            }
        }

        bool KeepIfBest(double[] point, double value)
        {
            bool lower = value < least;
            (best, least) = lower ? ([.. point], value) : (best, least);
            return lower;
        }
    }
}
