namespace SimilarityForecast.Vectors;

/// <summary>
/// A few doubles side by side, one for each window. A formula written on this serves one window
/// (<see cref="OneLane"/>) and a whole vector of them alike.
/// </summary>
/// <remarks>No operation is fused or reordered, so only an angle's last digit can depend on the vector's width.</remarks>
internal interface ILanes<T> : IArithmetic<T>
    where T : unmanaged, ILanes<T>
{
    static abstract implicit operator T(double value);

    static abstract T Sqrt(T x);

    /// <summary><c>x &lt;= y ? then : otherwise</c> in each lane.</summary>
    static abstract T IfAtMost(T x, T y, T then, T otherwise);

    /// <summary>Whether <c>x &lt;= y</c> in any lane.</summary>
    static abstract bool AnyAtMost(T x, T y);

    /// <summary>The value of the smallest lane.</summary>
    static abstract double Least(T x);
}
