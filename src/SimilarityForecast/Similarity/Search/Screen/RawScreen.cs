using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Rules out whole blocks of raw windows in single precision. It serves one question, and rounds the values as it goes back through them.</summary>
/// <remarks>
/// Values are taken in a unit that keeps the query's within 1. Rounding then moves a difference by about 1e-7 and a like share of itself,
/// and a sum by that share for each term. Clamping a value never lengthens a difference.
/// </remarks>
internal ref struct RawScreen
{
    private const double Rounding = 2.5e-7;

    /// <summary>Squares stay within <see cref="float"/>'s range between these.</summary>
    private const float Smallest = 1e-15f, Largest = 1e15f;

    /// <summary>How often a sum looks whether all of its windows have passed the limit.</summary>
    private const int TermsPerLook = 8;

    /// <summary>The windows that are rounded at a time.</summary>
    private const int Stretch = 8 * Block.Size;

    private readonly ReadOnlySpan<double> _series;
    private readonly ReadOnlySpan<double> _query;
    private readonly Span<float> _rounded;
    private readonly Span<float> _stretch;
    private readonly double _low;
    private readonly double _high;
    private Frame<OneLane> _frame;
    private int _stretchStart;
    private double _cutoff = double.NaN;
    private float _limit;

    /// <param name="series">The values.</param>
    /// <param name="query">The window to compare with.</param>
    /// <param name="memory">At least <see cref="Room"/>.</param>
    public RawScreen(ReadOnlySpan<double> series, ReadOnlySpan<double> query, Span<float> memory)
    {
        _series = series;
        _query = query;
        _rounded = memory[..query.Length];
        _stretch = memory[query.Length..];
        (_low, _high) = Spans.Range(query);
    }

    private interface IStep
    {
        static abstract void Add<T>(ref T sum, T q, T c)
            where T : unmanaged, IFloatLanes<T>;
    }

    private readonly double Slack => (_query.Length + 8) * Rounding;

    public static int Room(int length) => (2 * length) + Stretch;

    /// <summary>Whether some window of the whole block from a start on could be within a cutoff, by a norm of its differences from the query.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBeWithin(int first, Norm norm, double cutoff)
    {
        if (cutoff != _cutoff)
        {
            SetCutoff(norm, cutoff);
        }

        return norm switch
        {
            Norm.Sum => AnyWithin<Sum>(BlockAt(first), _limit),
            Norm.Euclidean => AnyWithin<Squares>(BlockAt(first), _limit * _limit),
            _ => AnyWithin<Most>(BlockAt(first), _limit),
        };
    }

    /// <summary>Whether some window of the whole block from a start on could have an uncentered correlation with the query above a threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayCorrelate(int first, double threshold)
    {
        if (threshold != _cutoff)
        {
            SetThreshold(threshold);
        }

        return _limit <= 0 || (Vector512.IsHardwareAccelerated ? AnyCorrelated<Floats512>(BlockAt(first), _limit * _limit) : AnyCorrelated<Floats>(BlockAt(first), _limit * _limit));
    }

    private void SetCutoff(Norm norm, double cutoff)
    {
        // The unit follows a cutoff that has fallen far. Below 1e-150 the distances' own squares underflow.
        double unit = Native.Max(_high - _low + cutoff, 1e-140);
        if (unit * _frame.Scale.Value is not (> 0.01 and <= 1.01))
        {
            SetFrame(_low, unit);
        }

        double limit = (cutoff + 1e-150) * _frame.Scale.Value;
        (_cutoff, _limit) = (cutoff, (float)(limit + (Slack * (limit + 1))));
    }

    private void SetThreshold(double threshold)
    {
        double magnitude = Native.Max(_high, -_low), squares = 0;
        SetFrame(0, Native.Max(magnitude, 1e-140));
        foreach (float value in _rounded)
        {
            squares += value * value;
        }

        // Of a smaller query the correlation's own squares underflow, so nothing is ruled out.
        (_cutoff, _limit) = (threshold, magnitude < 1e-140 ? 0 : (float)((threshold - (2 * Slack)) * Math.Sqrt(squares)));
    }

    private void SetFrame(double origin, double unit)
    {
        (_frame, _stretchStart) = (new(origin, 0, 1 / unit), int.MaxValue);
        Round(_query, _rounded);
    }

    /// <summary>The rounded values of a block, which lies before the last one asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> BlockAt(int first)
    {
        int length = Block.Size + _query.Length - 1;
        if (first < _stretchStart)
        {
            _stretchStart = Math.Max(0, first + Block.Size - Stretch);
            Round(_series[_stretchStart..(first + length)], _stretch);
        }

        return _stretch.Slice(first - _stretchStart, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply<T>(T q, T c, ref T product, ref T squares)
        where T : unmanaged, IFloatLanes<T>
    {
        T.AddProduct(ref product, q, c);
        T.AddProduct(ref squares, c, c);
    }

    /// <summary>A bit for each window whose product with the query, squared with its sign, reaches a share of its own squares; or whose squares are out of range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Correlated<T>(T product, T squares, float share)
        where T : unmanaged, IFloatLanes<T> =>
        T.WhereAtMost(squares * share, product * T.Abs(product)) | T.WhereAtMost(squares, Smallest) | T.WhereAtMost(Largest, squares);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool AnyWithin<TStep>(Span<float> block, float limit)
        where TStep : struct, IStep => Vector512.IsHardwareAccelerated ? AnyWithin<Floats512, TStep>(block, limit) : AnyWithin<Floats, TStep>(block, limit);

    [MethodImpl(Jit.Kernel)]
    private readonly bool AnyWithin<T, TStep>(Span<float> block, float limit)
        where T : unmanaged, IFloatLanes<T>
        where TStep : struct, IStep
    {
        for (int window = 0; window < Block.Size; window += 4 * T.Count)
        {
            T a = 0, b = 0, c = 0, d = 0;
            for (int done = 0; T.WhereAtMost(T.Min(T.Min(a, b), T.Min(c, d)), limit) != 0; done += TermsPerLook)
            {
                if (done >= _rounded.Length)
                {
                    return true;
                }

                ref float values = ref block[window + done];
                foreach (float q in _rounded.Slice(done, Math.Min(TermsPerLook, _rounded.Length - done)))
                {
                    T query = q;
                    TStep.Add(ref a, query, T.Load(ref values, 0));
                    TStep.Add(ref b, query, T.Load(ref values, (nuint)T.Count));
                    TStep.Add(ref c, query, T.Load(ref values, (nuint)(2 * T.Count)));
                    TStep.Add(ref d, query, T.Load(ref values, (nuint)(3 * T.Count)));
                    values = ref Unsafe.Add(ref values, 1);
                }
            }
        }

        return false;
    }

    [MethodImpl(Jit.Kernel)]
    private readonly bool AnyCorrelated<T>(Span<float> block, float share)
        where T : unmanaged, IFloatLanes<T>
    {
        uint any = 0;
        for (int window = 0; window < Block.Size; window += 4 * T.Count)
        {
            T a = 0, b = 0, c = 0, d = 0, aa = 0, bb = 0, cc = 0, dd = 0;
            ref float values = ref block[window];
            foreach (float q in _rounded)
            {
                T query = q;
                Multiply(query, T.Load(ref values, 0), ref a, ref aa);
                Multiply(query, T.Load(ref values, (nuint)T.Count), ref b, ref bb);
                Multiply(query, T.Load(ref values, (nuint)(2 * T.Count)), ref c, ref cc);
                Multiply(query, T.Load(ref values, (nuint)(3 * T.Count)), ref d, ref dd);
                values = ref Unsafe.Add(ref values, 1);
            }

            any |= Correlated(a, aa, share) | Correlated(b, bb, share) | Correlated(c, cc, share) | Correlated(d, dd, share);
        }

        return any != 0;
    }

    [MethodImpl(Jit.Kernel)]
    private readonly void Round(ReadOnlySpan<double> values, Span<float> rounded)
    {
        (double origin, double scale) = (_frame.Origin.Value, _frame.Scale.Value);
        (VectorLanes origins, VectorLanes scales, Floats highest, Floats lowest) = (origin, scale, Largest, -Largest);
        for (int i = 0; i < values.Length && !Lanes.FillsVector(values.Length); i++)
        {
            rounded[i] = Math.Clamp((float)((values[i] - origin) * scale), -Largest, Largest);
        }

        for (int next = 0; next < values.Length && Lanes.FillsVector(values.Length); next += VectorLanes.Count)
        {
            int i = Math.Min(next, values.Length - VectorLanes.Count);
            Floats floats = ((Lanes.Load<VectorLanes>(values, i) - origins) * scales).Narrow();
            Floats.Store(Floats.Max(Floats.Min(floats, highest), lowest), ref rounded[i], 0);
        }
    }

    private readonly struct Sum : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void IStep.Add<T>(ref T sum, T q, T c) => sum += T.Abs(q - c);
    }

    private readonly struct Squares : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void IStep.Add<T>(ref T sum, T q, T c) => T.AddProduct(ref sum, q - c, q - c);
    }

    private readonly struct Most : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void IStep.Add<T>(ref T sum, T q, T c) => sum = T.Max(sum, T.Abs(q - c));
    }
}
