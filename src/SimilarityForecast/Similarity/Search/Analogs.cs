using System.Numerics;
using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Search;

/// <summary>A window that resembles the query. A value <c>x</c> of its series stands for <c>Gain * (x - Origin)</c> above the query's origin.</summary>
/// <param name="Series">The index of its series among the sources.</param>
/// <param name="End">The index of its last value.</param>
/// <param name="Distance">Its distance from the query, per value.</param>
/// <param name="Origin">The level that it is measured from.</param>
/// <param name="Gain">The query's scale over its own.</param>
internal readonly record struct Analog(int Series, int End, double Distance, double Origin, double Gain);

/// <summary>How many analogs vote: a share of those whose continuation reaches the step, up to a limit.</summary>
internal readonly record struct Quorum(int Most, double Share = 1, PointForecast Point = PointForecast.Median);

/// <summary>The result of one search, nearest first. Each step is forecast directly, as the median of the analogs' continuations.</summary>
internal sealed class Analogs
{
    public required Analog[] Ranked { get; init; }

    /// <summary>The number of windows that the ranked ones are the nearest of.</summary>
    public required int Candidates { get; init; }

    /// <summary>The series that the analogs lie in.</summary>
    public required double[][] Sources { get; init; }

    /// <summary>What turns an index of the one source into an index of the series being forecast; null if the sources are a pool.</summary>
    public required int? Offset { get; init; }

    /// <summary>The number of values in a window.</summary>
    public required int Length { get; init; }

    /// <summary>The level that the query is measured from.</summary>
    public required double Origin { get; init; }

    /// <summary>The last step that is looked up. Later ones repeat the last <see cref="Stride"/> steps.</summary>
    public required int Reach { get; init; }

    /// <summary>In a series' own past, the distance between candidates.</summary>
    public int Stride { get; init; } = 1;

    /// <summary>Adds the forecast of each step to <paramref name="sums"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void AddForecast(Quorum quorum, Span<double> sums)
    {
        int reach = Math.Min(Reach, sums.Length), lanes = Vector<double>.Count;
        using var rented = new Rented<double>(reach + lanes);
        Span<Vector<double>> votes = stackalloc Vector<double>[Math.Min(Ranked.Length, quorum.Most + lanes)];
        Span<double> voters = stackalloc double[lanes];
        for (int first = 0; first < reach; first += lanes)
        {
            // A step to each lane.
            for (int lane = 0; lane < lanes; lane++)
            {
                voters[lane] = first + lane < reach ? Voters(quorum, first + lane + 1) : 0;
            }

            Span<Vector<double>> cast = votes[..Collect(first + 1, new Vector<double>(voters), votes)];
            if (quorum.Point == PointForecast.Median)
            {
                SortingNetwork.Sort(cast);
            }

            for (int lane = 0; lane < Math.Min(lanes, reach - first); lane++)
            {
                rented.Array[first + lane] = Origin + Combine(cast, lane, (int)voters[lane], quorum.Point);
            }
        }

        for (int step = 1; step <= sums.Length; step++)
        {
            sums[step - 1] += rented.Array[LookedUp(step) - 1];
        }
    }

    /// <summary>The analogs that voted on a step.</summary>
    /// <param name="quorum">How many vote.</param>
    /// <param name="step">The step, from 1.</param>
    /// <param name="restore">Takes a value at a step to the scale of the series being forecast.</param>
    public Neighbor[] Explain(Quorum quorum, int step, Func<double, int, double> restore)
    {
        int ahead = LookedUp(step);
        var voters = new Neighbor[Math.Max(0, Voters(quorum, ahead))];
        for (int i = 0, count = 0; count < voters.Length; i++)
        {
            ref readonly Analog analog = ref Ranked[i];
            double[] source = Sources[analog.Series];
            if (analog.End + ahead < source.Length)
            {
                int length = Math.Min(Length, analog.End + 1);
                double last = Origin + (analog.Gain * (source[analog.End] - analog.Origin)), next = Origin + (analog.Gain * (source[analog.End + ahead] - analog.Origin));
                voters[count++] = new Neighbor((Offset ?? 0) + analog.End + 1 - length, analog.Distance, restore(last, 0), restore(next, step))
                {
                    Length = length,
                    Series = Offset is null ? analog.Series : null,
                };
            }
        }

        return voters;
    }

    /// <summary>The median of a lane's sorted votes, or their mean. The rest of the lane is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Combine(ReadOnlySpan<Vector<double>> votes, int lane, int count, PointForecast point)
    {
        if (point == PointForecast.Median)
        {
            return count % 2 == 1 ? votes[count / 2][lane] : (votes[(count / 2) - 1][lane] / 2) + (votes[count / 2][lane] / 2);
        }

        double sum = 0;
        foreach (Vector<double> vote in votes)
        {
            sum += double.IsPositiveInfinity(vote[lane]) ? 0 : vote[lane];
        }

        return sum / count;
    }

    /// <summary>Writes what followed the nearest analogs at a vector of steps, with infinity where one has no vote, and counts the rows.</summary>
    /// <param name="step">The first lane's step, from 1.</param>
    /// <param name="wanted">The number of votes that each lane needs.</param>
    /// <param name="votes">Gets a row for each analog that votes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Collect(int step, Vector<double> wanted, Span<Vector<double>> votes)
    {
        Vector<double> none = new(double.PositiveInfinity);
        int rows = 0;
        for (int i = 0; Vector.GreaterThanAny(wanted, default); i++)
        {
            ref readonly Analog analog = ref Ranked[i];
            double[] source = Sources[analog.Series];
            int start = analog.End + step;
            if (start >= source.Length)
            {
                continue;
            }

            Vector<double> followed = start + Vector<double>.Count <= source.Length ? new(source, start) : Padded(source.AsSpan(start));
            Vector<long> counts = Vector.GreaterThan(wanted, default) & Vector.LessThan(followed, none);
            if (counts != Vector<long>.Zero)
            {
                votes[rows++] = Vector.ConditionalSelect(counts, analog.Gain * (followed - new Vector<double>(analog.Origin)), none);
                wanted -= Vector.ConditionalSelect(counts, Vector<double>.One, default);
            }
        }

        return rows;
    }

    /// <summary>Fewer values than a vector holds, and then infinity.</summary>
    private static Vector<double> Padded(ReadOnlySpan<double> values)
    {
        Span<double> padded = stackalloc double[Vector<double>.Count];
        padded.Fill(double.PositiveInfinity);
        values.CopyTo(padded);
        return new(padded);
    }

    private int LookedUp(int step) => step <= Reach ? step : Reach - ((Stride - ((step - Reach) % Stride)) % Stride);

    /// <summary>A pool's analogs all reach the horizon. In a series' own past, each stride ahead rules out the latest one left.</summary>
    private int Voters(Quorum quorum, int step)
    {
        int available = Candidates - (Offset is null ? 0 : (step - 1) / Stride);
        return Math.Min(quorum.Most, (int)Math.Ceiling(quorum.Share * available));
    }
}
