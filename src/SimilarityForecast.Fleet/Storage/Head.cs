using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>The one record of a series that changes, and whose write commits an append. Its size does not grow with the series. Dates are ticks.</summary>
internal sealed record Head
{
    public static Head Empty { get; } = new();

    /// <summary>Whether the dates are UTC, or of no stated kind.</summary>
    public DateTimeKind Kind { get; init; }

    /// <summary>The zone as <see cref="ZoneText"/> writes it, or null.</summary>
    public string? Zone { get; init; }

    public StoredCovariate[] Covariates { get; init; } = [];

    /// <summary>The latest date that has a value.</summary>
    public long Newest { get; init; }

    /// <summary>The last value's date in the latest append that brought a covariate's future. An earlier one that is sent again does not undo it.</summary>
    public long OutlookOrigin { get; init; }

    /// <summary>Rows before this date are past the retention, and count as gone while a chunk still holds them.</summary>
    public long KeptFrom { get; init; }

    /// <summary>The number of the record that lists the chunks; 0 if there is none.</summary>
    public long Catalog { get; init; }

    /// <summary>The date after the chunks' last. An append from here on reads none of them.</summary>
    public long ChunksEnd { get; init; }

    /// <summary>Records that an append is about to write. Any other write of the head makes that append fail, and them garbage.</summary>
    public long[] Reserved { get; init; } = [];

    /// <summary>Records that no head will refer to again, and that may still have to be cleared.</summary>
    public long[] Garbage { get; init; } = [];

    /// <summary>The cells given since the chunks were written, at any dates. They lie over those of the chunks.</summary>
    public Rows Recent { get; init; } = Rows.Empty;

    public bool HasSeries => Catalog != 0 || Recent.Count > 0;

    /// <summary>Reads to the end of a record.</summary>
    public static Head Read(BinaryReader reader)
    {
        Head head = ReadWithoutLabels(reader);
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            int index = reader.Read7BitEncodedInt();
            head.Covariates[index] = head.Covariates[index] with { Categories = reader.ReadList(reader.ReadString) };
        }

        return head;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Kind == DateTimeKind.Utc);
        writer.Write(Zone ?? "");
        writer.WriteList(Covariates, covariate =>
        {
            writer.Write(covariate.Name);
            writer.Write(covariate.IsKnownAhead);
        });
        writer.WriteRaw<long>([Newest, OutlookOrigin, KeptFrom, Catalog, ChunksEnd]);
        writer.WriteList(Reserved, writer.Write);
        writer.WriteList(Garbage, writer.Write);
        Recent.Write(writer);

        // The labels come last, so a head without any reads as one of format 1 does.
        for (int index = 0; index < Covariates.Length; index++)
        {
            if (Covariates[index].Categories is { } labels)
            {
                writer.Write7BitEncodedInt(index);
                writer.WriteList(labels, writer.Write);
            }
        }
    }

    private static Head ReadWithoutLabels(BinaryReader reader) => new()
    {
        Kind = reader.ReadBoolean() ? DateTimeKind.Utc : DateTimeKind.Unspecified,
        Zone = reader.ReadString() is { Length: > 0 } zone ? zone : null,
        Covariates = reader.ReadList(() => new StoredCovariate(reader.ReadString(), reader.ReadBoolean())),
        Newest = reader.ReadInt64(),
        OutlookOrigin = reader.ReadInt64(),
        KeptFrom = reader.ReadInt64(),
        Catalog = reader.ReadInt64(),
        ChunksEnd = reader.ReadInt64(),
        Reserved = reader.ReadList(reader.ReadInt64),
        Garbage = reader.ReadList(reader.ReadInt64),
        Recent = Rows.Read(reader),
    };
}
