namespace SimilarityForecast.Internal;

/// <summary>A built-in distance, estimate or ensemble. Its name holds its parameters, and so decides equality.</summary>
internal abstract class CatalogMember(string name)
{
    /// <summary>
    /// Keeps the first that any thread makes. Members are made on first use, since loading them all would slow a first forecast.
    /// </summary>
    public static T Keep<T>(ref T? kept, T made)
        where T : class => Interlocked.CompareExchange(ref kept, made, null) ?? made;

    public sealed override string ToString() => name;

    public sealed override bool Equals(object? obj) =>
        obj is CatalogMember other && other.GetType() == GetType() && other.ToString() == name;

    public sealed override int GetHashCode() => name.GetHashCode(StringComparison.Ordinal);
}
