using System.Numerics.Tensors;
using SimilarityForecast.Internal;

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
    public void AddForecast(Quorum quorum, Span<double> sums)
    {
        int reach = Math.Min(Reach, sums.Length);
        using var rented = new Rented<double>(reach + quorum.Most);
        Span<double> medians = rented.Span[..reach], votes = rented.Span[reach..];
        for (int step = 1; step <= reach; step++)
        {
            int voters = Voters(quorum, step), count = 0;
            for (int i = 0; count < voters; i++)
            {
                ref readonly Analog analog = ref Ranked[i];
                double[] source = Sources[analog.Series];
                if (analog.End + step < source.Length)
                {
                    votes[count++] = analog.Gain * (source[analog.End + step] - analog.Origin);
                }
            }

            medians[step - 1] = Origin + (quorum.Point == PointForecast.Mean ? TensorPrimitives.Average<double>(votes[..count]) : Median.Of(votes[..count]));
        }

        for (int step = 1; step <= sums.Length; step++)
        {
            sums[step - 1] += medians[LookedUp(step) - 1];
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

    private int LookedUp(int step) => step <= Reach ? step : Reach - ((Stride - ((step - Reach) % Stride)) % Stride);

    /// <summary>A pool's analogs all reach the horizon. In a series' own past, each stride ahead rules out the latest one left.</summary>
    private int Voters(Quorum quorum, int step)
    {
        int available = Candidates - (Offset is null ? 0 : (step - 1) / Stride);
        return Math.Min(quorum.Most, (int)Math.Ceiling(quorum.Share * available));
    }
}
