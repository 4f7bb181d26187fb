using System.Runtime.CompilerServices;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Distances;

/// <summary>A distance, written once for any number of lanes.</summary>
internal interface IFormula
{
    T Measure<T>(WindowPair<T> pair)
        where T : unmanaged, ILanes<T>;
}

/// <summary>What one position adds to a sum.</summary>
internal interface ITerm
{
    static abstract T Of<T>(T q, T c)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The query beside a candidate in each lane, with the loops that the formulas share.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct WindowPair<T>(ReadOnlySpan<double> query, WindowLanes<T> candidate)
    where T : unmanaged, ILanes<T>
{
    public readonly ReadOnlySpan<double> Query = query;

    public readonly WindowLanes<T> Candidate = candidate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sum<TTerm>()
        where TTerm : struct, ITerm
    {
        T sum = 0;
        for (int i = 0; i < Query.Length; i++)
        {
            sum += TTerm.Of<T>(Query[i], Candidate[i]);
        }

        return sum;
    }

    /// <summary>The sum with each window seen through a frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sum<TTerm>(Frame<T> queryFrame, Frame<T> candidateFrame)
        where TTerm : struct, ITerm
    {
        T sum = 0;
        for (int i = 0; i < Query.Length; i++)
        {
            sum += TTerm.Of(queryFrame.Apply(Query[i]), candidateFrame.Apply(Candidate[i]));
        }

        return sum;
    }

    /// <summary><c>Σqc</c> and the two windows' norms, in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Dot(out T queryNorm, out T candidateNorm)
    {
        T dot = 0, candidate = 0;
        double query = 0;
        for (int i = 0; i < Query.Length; i++)
        {
            T value = Candidate[i];
            dot += Query[i] * value;
            candidate += value * value;
            query += Query[i] * Query[i];
        }

        queryNorm = Math.Sqrt(query);
        candidateNorm = T.Sqrt(candidate);
        return dot;
    }

    /// <summary>The largest of terms that are not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Max<TTerm>()
        where TTerm : struct, ITerm
    {
        T max = 0;
        for (int i = 0; i < Query.Length; i++)
        {
            max = T.Max(max, TTerm.Of<T>(Query[i], Candidate[i]));
        }

        return max;
    }
}
