namespace SimilarityForecast.Internal;

/// <summary>Something large that few callers read. It may be collected until it is first read, and is then computed again.</summary>
/// <param name="value">The value.</param>
/// <param name="compute">Gives an equal one. It must not hold on to the first.</param>
/// <param name="willBeRead">Whether to hold on to it from the start.</param>
internal sealed class Recomputed<T>(T value, Func<T> compute, bool willBeRead)
    where T : class
{
    private readonly WeakReference<T> _first = new(value);
    private T? _read = willBeRead ? value : null;

    public T Value => _read ??= _first.TryGetTarget(out T? first) ? first : compute();
}
