using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SimilarityForecast.Search;

/// <summary>Floats that start on a cache line, so that no row of 16 lies across two. They are not cleared.</summary>
internal readonly struct AlignedFloats
{
    private const int LineBytes = 64;

    private readonly float[] _array;
    private readonly int _first;

    public AlignedFloats(int length)
    {
        _array = GC.AllocateUninitializedArray<float>(length + (LineBytes / sizeof(float)), pinned: true);
        _first = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0) & (LineBytes - 1)) / sizeof(float);
        Length = length;
    }

    public int Length { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Slice(int start, int length) => _array.AsSpan(_first + start, length);

    /// <summary>These floats if they are so many, or else a longer copy.</summary>
    public AlignedFloats Reserve(int length)
    {
        if (length <= Length)
        {
            return this;
        }

        var grown = new AlignedFloats(Growth.Grown(Length, length));
        Slice(0, Length).CopyTo(grown.Slice(0, Length));
        return grown;
    }
}
