namespace SimilarityForecast.Fleet.Storage;

/// <summary>What the grain storage holds. Its serializer may write the names of this type, its assembly and its members, so none may change.</summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-record")]
internal sealed class StoredRecord
{
    /// <summary>The version of the layout of <see cref="Data"/>.</summary>
    [Id(0)]
    public int Format { get; set; }

    /// <summary>A checksum of eight bytes, then the content.</summary>
    [Id(1)]
    public byte[]? Data { get; set; }
}
