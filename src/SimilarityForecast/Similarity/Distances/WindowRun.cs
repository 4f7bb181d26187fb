using System.Runtime.CompilerServices;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Distances;

/// <summary>Many windows to measure at once: value <c>i</c> of window <c>j</c> is <c>Values[j + i * Stride]</c>.</summary>
/// <remarks>With <see cref="Origins"/>, window <c>j</c> is read as <c>(x - Origins[j] - Offsets[j]) * Scales[j]</c>.</remarks>
/// <param name="values">A series, or a table that holds a row for each position in the window.</param>
/// <param name="stride">1 for the sliding windows of a series; the length of a row for a table.</param>
internal readonly ref struct WindowRun(ReadOnlySpan<double> values, int stride = 1)
{
    public ReadOnlySpan<double> Values { get; } = values;

    public int Stride { get; } = stride;

    /// <summary>Empty to read the windows as they are.</summary>
    public ReadOnlySpan<double> Origins { get; init; }

    /// <summary>Empty for 0.</summary>
    public ReadOnlySpan<double> Offsets { get; init; }

    /// <summary>Empty for 1.</summary>
    public ReadOnlySpan<double> Scales { get; init; }

    /// <summary>The windows from one on.</summary>
    public WindowRun From(int j) => new(Values[j..], Stride)
    {
        Origins = Origins.IsEmpty ? [] : Origins[j..],
        Offsets = Offsets.IsEmpty ? [] : Offsets[j..],
        Scales = Scales.IsEmpty ? [] : Scales[j..],
    };

    /// <summary>Whether so many windows of this length lie in bounds. Lanes are read unchecked after that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int count, int length) =>
        length > 0 && Stride > 0 && count + ((long)(length - 1) * Stride) <= Values.Length
        && (Origins.IsEmpty || count <= Origins.Length) && (Offsets.IsEmpty || count <= Offsets.Length) && (Scales.IsEmpty || count <= Scales.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame<T> FrameAt<T>(int j)
        where T : unmanaged, ILanes<T> =>
        new(Lanes.Load<T>(Origins, j), Offsets.IsEmpty ? 0 : Lanes.Load<T>(Offsets, j), Scales.IsEmpty ? 1 : Lanes.Load<T>(Scales, j));
}
