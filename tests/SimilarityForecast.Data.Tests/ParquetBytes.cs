using System.Text;

namespace SimilarityForecast.Data.Tests;

/// <summary>Writes a Parquet file of one column of whole numbers byte by byte, with pages that no library here writes.</summary>
internal static class ParquetBytes
{
    private const byte Int32 = 5, Int64 = 6, Text = 8, List = 9, Record = 12;

    /// <summary>A file whose column "v" has these pages.</summary>
    /// <param name="pages">The values of each page.</param>
    /// <param name="codec">The number of the codec.</param>
    /// <param name="pack">Packs a page.</param>
    /// <param name="pandas">What pandas would note, with single quotes.</param>
    /// <param name="isEncrypted">Whether the column claims to be encrypted.</param>
    public static byte[] Of(
        long[][] pages, int codec =
            0, Func<byte[], byte[]> pack = null, string pandas = "{'attributes':{'mean':NaN}}", bool isEncrypted = false)
    {
        byte[] body = [.. pages.SelectMany(values => Page(values, pack ?? (bytes => bytes)))];
        int rows = pages.Sum(values => values.Length);
        byte[] chunk = Fields(
            (1, Int32, Number(2)), (2, List, Items(Int32)), (3, List, Items(Text, Utf8("v"))), (4, Int32, Number(codec)),
            (5, Int64, Number(rows)), (6, Int64, Number(body.Length)), (7, Int64, Number(body.Length)), (9, Int64, Number(4)));
        byte[] column = Fields((2, Int64, Number(0)), (3, Record, chunk), (isEncrypted ? 8 : 15, Record, Fields()));
        byte[] footer = Fields(
            (2, List, Items(
                Record,
                Fields((4, Text, Utf8("root")), (5, Int32, Number(1))),
                Fields((1, Int32, Number(2)), (4, Text, Utf8("v"))))),
            (4, List, Items(Record, Fields((1, List, Items(Record, column)), (3, Int64, Number(rows))))),
            (5, List, Items(Record, Fields((1, Text, Utf8("pandas")), (2, Text, Utf8(pandas.Replace('\'', '"')))))));
        return [.. "PAR1"u8, .. body, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8];
    }

    private static byte[] Page(long[] values, Func<byte[], byte[]> pack)
    {
        byte[] plain = [.. values.SelectMany(BitConverter.GetBytes)], packed = plain.Length == 0 ? [] : pack(plain);
        byte[] counts = Fields((1, Int32, Number(values.Length)), (2, Int32, Number(0)), (3, Int32, Number(3)), (4, Int32, Number(3)));
        byte[] header = Fields(
            (1, Int32, Number(0)), (2, Int32, Number(plain.Length)), (3, Int32, Number(packed.Length)), (5, Record, counts));
        return [.. header, .. packed];
    }

    private static byte[] Fields(params (int Id, byte Type, byte[] Value)[] fields) =>
        [.. fields.SelectMany((field, i) =>
            field.Value.Prepend((byte)(((field.Id - (i == 0 ? 0 : fields[i - 1].Id)) << 4) | field.Type))), 0];

    private static byte[] Items(byte type, params byte[][] items) =>
        [(byte)((items.Length << 4) | type), .. items.SelectMany(item => item)];

    private static byte[] Utf8(string text) => [.. Varint(text.Length), .. Encoding.ASCII.GetBytes(text)];

    private static byte[] Number(int value) => Varint(2 * value);

    private static byte[] Varint(int value) => value < 128 ? [(byte)value] : [(byte)(value | 128), .. Varint(value >> 7)];
}
