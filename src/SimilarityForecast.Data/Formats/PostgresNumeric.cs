using System.Buffers.Binary;
using System.Data.Common;
using System.Globalization;
using static System.FormattableString;

namespace SimilarityForecast.Data.Formats;

/// <summary>
/// Reads PostgreSQL's numeric from the bytes that the server sent, since its driver converts it only by way of a decimal.
/// </summary>
/// <remarks>
/// They are 16-bit words: the count of digits, the weight of the first, the sign, the scale, and the digits in base 10,000.
/// </remarks>
internal static class PostgresNumeric
{
    private const int HeadWords = 4;

    private const ushort Positive = 0, Negative = 0x4000, NotANumber = 0xC000, Infinity = 0xD000, NegativeInfinity = 0xF000;

    /// <summary>More digits than a double holds.</summary>
    private const int DigitsRead = 10;

    /// <summary>The number, or null if the column is of another type or the driver gives no bytes.</summary>
    public static double? TryRead(DbDataReader reader, int column)
    {
        if (!reader.GetDataTypeName(column).StartsWith("numeric", StringComparison.Ordinal) || Words(reader, column) is not { } words
            || words.Length < HeadWords || words.Length != HeadWords + words[0])
        {
            return null;
        }

        string digits = string.Concat(words.Skip(HeadWords).Take(DigitsRead).Select(digit => Invariant($"{digit:0000}")));
        double size = double.Parse(Invariant($"0.{digits}0e{4 * ((short)words[1] + 1)}"), CultureInfo.InvariantCulture);
        return words[2] switch
        {
            Positive => size,
            Negative => -size,
            NotANumber => double.NaN,
            Infinity => double.PositiveInfinity,
            NegativeInfinity => double.NegativeInfinity,
            _ => null,
        };
    }

    private static ushort[]? Words(DbDataReader reader, int column)
    {
        try
        {
            var bytes = new MemoryStream();
            using Stream sent = reader.GetStream(column);
            sent.CopyTo(bytes);
            return [.. bytes.ToArray().Chunk(sizeof(ushort)).Select(pair => BinaryPrimitives.ReadUInt16BigEndian(pair))];
        }
        catch (Exception fault)
            when (fault is InvalidCastException or InvalidOperationException or NotSupportedException or ArgumentException)
        {
            return null;
        }
    }
}
