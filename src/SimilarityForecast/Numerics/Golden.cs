namespace SimilarityForecast.Internal;

/// <summary>Multiples of the golden ratio: a repeatable sample that is evenly spread, and that no period can follow.</summary>
internal static class Golden
{
    /// <summary>The index, below a count, that a multiple's fractional part points to.</summary>
    public static int Index(int multiple, int count) => (int)(((ulong)((uint)multiple * 0x9E37_79B9) * (uint)count) >> 32);
}
