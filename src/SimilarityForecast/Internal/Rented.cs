using System.Buffers;

namespace SimilarityForecast.Internal;

/// <summary>Scratch space from the shared pool. It is not cleared.</summary>
internal readonly struct Rented<T>(int length) : IDisposable
{
    /// <summary>The array, which may be longer than was asked for.</summary>
    public T[] Array { get; } = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => Array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(Array);
}
