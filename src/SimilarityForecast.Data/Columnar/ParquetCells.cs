using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using Parquet.Meta;
using static System.FormattableString;

namespace SimilarityForecast.Data.Columnar;

/// <summary>What the whole numbers and bytes of a Parquet column stand for, by its logical type or the converted type of older writers.</summary>
internal static class ParquetCells
{
    /// <summary>The fields of the union of logical types.</summary>
    private const int Decimal = 5, Date = 6, Time = 7, Timestamp = 8, Integer = 10, Uuid = 14, Float16 = 15;

    /// <summary>A 256-bit decimal, the widest that is written.</summary>
    private const int WidestDecimal = 32;

    public static Func<long, object?> OfWholeNumbers(Thrift element)
    {
        (Thrift? logical, var converted) = (element.Part(10), (ConvertedType?)element.Number(6));
        Thrift? clock = logical?.Part(Timestamp) ?? logical?.Part(Time);
        long perSecond = clock?.Part(2)?.Fields.Keys.Single() switch
        {
            1 => 1000,
            3 => 1_000_000_000,
            _ => converted is ConvertedType.TIME_MILLIS or ConvertedType.TIMESTAMP_MILLIS && clock is null ? 1000 : 1_000_000,
        };
        DateTimeKind kind = clock?.Fields.GetValueOrDefault(1) is false ? DateTimeKind.Unspecified : DateTimeKind.Utc;
        bool isNarrow = element.Number(1) == (long)Parquet.Meta.Type.INT32;
        return (logical?.Fields.Keys.FirstOrDefault(), converted) switch
        {
            _ when Scale(element) is long scale => number => Scaled(number, scale),
            (Date, _) or (_, ConvertedType.DATE) => days => SinceEpoch((Int128)days * TimeSpan.TicksPerDay, DateTimeKind.Unspecified),
            (Timestamp, _) or (_, ConvertedType.TIMESTAMP_MILLIS or ConvertedType.TIMESTAMP_MICROS) => count => SinceEpoch((Int128)count * TimeSpan.TicksPerSecond / perSecond, kind),
            (Time, _) or (_, ConvertedType.TIME_MILLIS or ConvertedType.TIME_MICROS) => count => new TimeSpan((long)((Int128)count * TimeSpan.TicksPerSecond / perSecond)),
            _ when converted is ConvertedType.UINT_32 or ConvertedType.UINT_64 || logical?.Part(Integer)?.Fields.GetValueOrDefault(2) is false =>
                number => isNarrow ? (uint)number : (ulong)number,
            _ => number => number,
        };
    }

    public static Func<ReadOnlyMemory<byte>, object?> OfBytes(Thrift element) => element.Part(10)?.Fields.Keys.FirstOrDefault() switch
    {
        _ when Scale(element) is long scale => bytes => bytes.Length <= WidestDecimal ? Scaled(new BigInteger(bytes.Span, isBigEndian: true), scale) : throw new InvalidDataException(),
        Uuid => bytes => new Guid(bytes.Span, bigEndian: true),
        Float16 => bytes => BinaryPrimitives.ReadHalfLittleEndian(bytes.Span),
        _ => bytes => System.Text.Encoding.UTF8.GetString(bytes.Span),
    };

    private static long? Scale(Thrift element) =>
        element.Part(10)?.Part(Decimal)?.Number(1) ?? (element.Number(6) == (long)ConvertedType.DECIMAL ? element.Number(7) ?? 0 : null);

    /// <summary>By way of text, which rounds once.</summary>
    private static double Scaled(BigInteger digits, long scale) => double.Parse(Invariant($"{digits}e{-scale}"), CultureInfo.InvariantCulture);

    /// <summary>Null outside the years 1 to 9999, as for a database's "infinity".</summary>
    public static DateTime? SinceEpoch(Int128 ticks, DateTimeKind kind) =>
        ticks + DateTime.UnixEpoch.Ticks is var total && total >= 0 && total <= DateTime.MaxValue.Ticks ? new DateTime((long)total, kind) : null;
}
