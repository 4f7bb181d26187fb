namespace SimilarityForecast.Vectors;

/// <summary>Up to 16 floats side by side, for the screen. Nothing here is exact: a multiply-add may be fused or not.</summary>
internal interface IFloatLanes<T> : IArithmetic<T>
    where T : unmanaged, IFloatLanes<T>
{
    static abstract implicit operator T(float value);

    static abstract T Load(ref float source, nuint index);

    static abstract void Store(T x, ref float destination, nuint index);

    static abstract T MultiplyAdd(T x, T y, T sum);

    /// <summary>A multiply-add in place, which lets the JIT keep a running sum in one register. With <see cref="MultiplyAdd"/> it moves and spills.</summary>
    static abstract void AddProduct(ref T sum, T x, T y);

    /// <summary>The value of the smallest lane.</summary>
    static abstract float Least(T x);

    /// <summary>A bit for each lane in which <c>x &lt;= y</c>.</summary>
    static abstract uint WhereAtMost(T x, T y);

    /// <summary><paramref name="then"/> in the lanes whose bit is set, and <paramref name="otherwise"/> in the rest.</summary>
    static abstract T Select(uint bits, T then, T otherwise);
}
