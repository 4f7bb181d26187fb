using System.Runtime.CompilerServices;

namespace SimilarityForecast.Vectors;

/// <summary>A change of origin and unit: <c>(x - Origin - Offset) * Scale</c>.</summary>
/// <remarks>A mean is kept in two parts, a value of the window and the rest, so that a large level costs no digits.</remarks>
internal readonly record struct Frame<T>(T Origin, T Offset, T Scale)
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Apply(T x) => (x - Origin - Offset) * Scale;
}

/// <summary>A window in each lane, read where it lies: as it is, or through a frame.</summary>
internal readonly ref struct WindowLanes<T>
    where T : unmanaged, ILanes<T>
{
    private readonly ReadOnlySpan<double> _values;
    private readonly int _stride;
    private readonly bool _framed;
    private readonly Frame<T> _frame;

    /// <param name="values">Value <c>i</c> of lane <c>j</c> is <c>values[j + i * stride]</c>.</param>
    /// <param name="length">The number of values in a window.</param>
    /// <param name="stride">1 for the sliding windows of a series.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindowLanes(ReadOnlySpan<double> values, int length, int stride = 1)
    {
        _values = values;
        _stride = stride;
        Length = length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindowLanes(ReadOnlySpan<double> values, int length, int stride, Frame<T> frame)
        : this(values, length, stride)
    {
        _framed = true;
        _frame = frame;
    }

    public int Length { get; }

    public T this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            T value = Lanes.Load<T>(_values, i * _stride);
            return _framed ? _frame.Apply(value) : value;
        }
    }
}
