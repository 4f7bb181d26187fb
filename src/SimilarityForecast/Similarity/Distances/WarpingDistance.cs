using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Distances;

/// <summary>Dynamic time warping in a Sakoe-Chiba band. Every lane fills the same cells, so it too runs across windows.</summary>
internal sealed class WarpingDistance(string name, int? band, bool overEuclidean) : BuiltInDistance(name)
{
    public override void Measure(ReadOnlySpan<double> query, in WindowRun windows, Span<double> distances, double cutoff = double.PositiveInfinity)
    {
        int width = Math.Min(band ?? ((query.Length + 9) / 10), query.Length - 1);
        double limit = overEuclidean ? double.PositiveInfinity : cutoff * cutoff;
        using var row = new Rented<double>((query.Length + 1) * Math.Min(distances.Length, Lanes.Most));
        using var envelope = new Rented<(double Low, double High)>(query.Length);
        if (double.IsFinite(limit))
        {
            Envelop(query, width, envelope.Span);
        }

        LockStep.Measure(new Warping(width, overEuclidean, limit, envelope.Array, row.Array), query, windows, distances);
    }

    private static void Envelop(ReadOnlySpan<double> query, int band, Span<(double Low, double High)> envelope)
    {
        for (int i = 0; i < query.Length; i++)
        {
            envelope[i] = Spans.Range(query[Math.Max(0, i - band)..Math.Min(query.Length, i + band + 1)]);
        }
    }

    private readonly struct Warping(int band, bool overEuclidean, double limit, (double Low, double High)[] envelope, double[] scratch) : IFormula
    {
        [MethodImpl(Jit.Kernel)]
        T IFormula.Measure<T>(WindowPair<T> pair)
        {
            T bound = double.IsFinite(limit) ? KeoghBound(pair.Candidate) : 0;
            T distance = T.Sqrt(T.AnyAtMost(bound, limit) ? CheapestPath(pair, bound) : bound);
            return overEuclidean ? distance / (T.Sqrt(pair.Sum<Euclidean>()) + Lanes.Tiny) : distance;
        }

        /// <summary>LB_Keogh: a value outside the query's envelope costs at least its distance from it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private T KeoghBound<T>(WindowLanes<T> candidate)
            where T : unmanaged, ILanes<T>
        {
            T sum = 0;
            for (int i = 0; i < candidate.Length; i++)
            {
                T value = candidate[i];
                sum += Lanes.Square(value - T.Min(T.Max(value, envelope[i].Low), envelope[i].High));
            }

            return sum;
        }

        /// <summary>The cheapest sum of squares, or a lower bound on it once every lane has passed the limit.</summary>
        [MethodImpl(Jit.Kernel)]
        private T CheapestPath<T>(WindowPair<T> pair, T bound)
            where T : unmanaged, ILanes<T>
        {
            // One row of the table, updated in place. Cell j + 1 belongs to query[j], and cell 0 is the border.
            int length = pair.Query.Length;
            Span<T> row = MemoryMarshal.Cast<double, T>(scratch.AsSpan())[..(length + 1)];
            row[0] = 0;
            for (int j = 1; j <= length; j++)
            {
                row[j] = double.PositiveInfinity;
            }

            for (int i = 0; i < length; i++)
            {
                int first = Math.Max(0, i - band), last = Math.Min(length - 1, i + band);
                T value = pair.Candidate[i], diagonal = row[first], left = double.PositiveInfinity, cheapest = left;
                row[first] = left;
                for (int j = first; j <= last; j++)
                {
                    T above = row[j + 1];
                    row[j + 1] = left = Lanes.Square(pair.Query[j] - value) + T.Min(left, T.Min(above, diagonal));
                    cheapest = T.Min(cheapest, left);
                    diagonal = above;
                }

                if (!T.AnyAtMost(cheapest, limit))
                {
                    return T.Max(cheapest, bound);
                }
            }

            return row[length];
        }
    }
}
