using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>Where the records of one series lie. A record's number tells its format: those of format 1 are positive.</summary>
/// <remarks>
/// Providers fold the keys that they are given, or refuse some, so format 2 gives them a digest of the id in small letters and digits.
/// Both the grain's key and the state's name have it, since some providers partition by the one and some by the other.
/// </remarks>
internal sealed class SeriesKeys(string id)
{
    private const int DigestBytes = 16;

    private static readonly GrainType Type = GrainType.Create("forecast-series");

    /// <summary>It starts with a letter that is no hex digit, or ADO.NET's provider would read it as a number.</summary>
    private readonly string _digest =
        "s" + Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(id)), 0, DigestBytes).ToLowerInvariant();

    public string Id => id;

    public RecordKey Head => Format2("head", 0);

    public RecordKey Format1Head => new(id, GrainId.Create(Type, IdSpan.Create(id)), "head", 0);

    public static bool IsFormat1(long part) => part > 0;

    public static long NewPart() => Random.Shared.NextInt64(long.MinValue, 0);

    public RecordKey Part(long number) => IsFormat1(number)
        ? Format1Head with { State = Invariant($"part-{number:x16}"), Number = number }
        : Format2(Invariant($"{number:x16}"), number);

    private RecordKey Format2(string record, long number) =>
        new(id, GrainId.Create(Type, IdSpan.Create($"{_digest}-{record}")), _digest, number);
}

/// <summary>The place of one record.</summary>
/// <param name="Series">The id of the series that it belongs to.</param>
/// <param name="Grain">The grain id that the provider is given.</param>
/// <param name="State">The state's name that the provider is given.</param>
/// <param name="Number">The record's number, which is 0 for a head.</param>
internal readonly record struct RecordKey(string Series, GrainId Grain, string State, long Number)
{
    /// <summary>What an operator finds it by in the storage.</summary>
    public string Name => Grain.Key.ToString() is var key && key != Series ? key : State;
}
