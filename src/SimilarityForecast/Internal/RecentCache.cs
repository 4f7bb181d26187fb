namespace SimilarityForecast.Internal;

/// <summary>Keeps what was computed for the few keys used last. Threads that ask for one key share one computation.</summary>
internal sealed class RecentCache<TKey, TValue>(int capacity = 4)
    where TKey : IEquatable<TKey>
{
    /// <summary>Least recently used first.</summary>
    private readonly List<Entry> _entries = [];

    /// <summary>The value for a key. A computation that fails or is cancelled leaves none, so the next caller tries with its own.</summary>
    public TValue Get(TKey key, Func<TValue> compute, CancellationToken cancellationToken)
    {
        Entry entry;
        lock (_entries)
        {
            int index = _entries.FindIndex(kept => kept.Key.Equals(key));
            entry = index >= 0 ? _entries[index] : new Entry(key);
            if (index >= 0 || _entries.Count == capacity)
            {
                _entries.RemoveAt(Math.Max(index, 0));
            }

            _entries.Add(entry);
        }

        while (!Monitor.TryEnter(entry, millisecondsTimeout: 50))
        {
            cancellationToken.ThrowIfCancellationRequested();
        }

        try
        {
            return (entry.Value ??= new(compute())).Item1;
        }
        finally
        {
            Monitor.Exit(entry);
        }
    }

    private sealed class Entry(TKey key)
    {
        public TKey Key => key;

        public Tuple<TValue>? Value { get; set; }
    }
}
