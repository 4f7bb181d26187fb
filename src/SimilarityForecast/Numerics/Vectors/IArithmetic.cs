namespace SimilarityForecast.Vectors;

/// <summary>What lanes of either precision can do, each lane on its own.</summary>
internal interface IArithmetic<T>
    where T : unmanaged, IArithmetic<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T x, T y);

    static abstract T operator -(T x, T y);

    static abstract T operator *(T x, T y);

    static abstract T operator /(T x, T y);

    static abstract T Abs(T x);

    /// <summary>The smaller of two values that are not NaN.</summary>
    static abstract T Min(T x, T y);

    /// <summary>The larger of two values that are not NaN.</summary>
    static abstract T Max(T x, T y);
}
