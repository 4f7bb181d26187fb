using System.Diagnostics.CodeAnalysis;

namespace SimilarityForecast.Internal;

/// <summary>Keeps what was computed for the few keys used last. Threads that ask for one key share one computation.</summary>
internal sealed class RecentCache<TKey, [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] TValue>(Func<TKey, TValue> compute)
    where TKey : IEquatable<TKey>
{
    private const int Capacity = 4;

    /// <summary>Least recently used first.</summary>
    private readonly List<(TKey Key, Lazy<TValue> Value)> _entries = [];

    public TValue this[TKey key]
    {
        get
        {
            Lazy<TValue> value;
            lock (_entries)
            {
                int index = _entries.FindIndex(entry => entry.Key.Equals(key));
                value = index >= 0 ? _entries[index].Value : new Lazy<TValue>(() => compute(key));
                if (index >= 0 || _entries.Count == Capacity)
                {
                    _entries.RemoveAt(Math.Max(index, 0));
                }

                _entries.Add((key, value));
            }

            try
            {
                return value.Value;
            }
            catch
            {
                // A failure may be a passing one, so the next call tries again.
                lock (_entries)
                {
                    _entries.RemoveAll(entry => entry.Value == value);
                }

                throw;
            }
        }
    }
}
