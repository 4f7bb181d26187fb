namespace SimilarityForecast.Internal;

/// <summary>A built-in distance, estimate or ensemble. Its name holds its parameters, and so decides equality.</summary>
internal abstract class CatalogMember(string name)
{
    public sealed override string ToString() => name;

    public sealed override bool Equals(object? obj) => obj is CatalogMember other && other.GetType() == GetType() && other.ToString() == name;

    public sealed override int GetHashCode() => name.GetHashCode(StringComparison.Ordinal);
}
