using System.Numerics;
using System.Runtime.InteropServices;

namespace SimilarityForecast.Fleet.Packing;

/// <summary>Lists of numbers as bytes. Stored records are made of these, so a change here needs a new format.</summary>
internal static class Binary
{
    public static byte[] Write(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    public static T Read<T>(ArraySegment<byte> bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false));
        return read(reader);
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.Read7BitEncodedInt()];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }

    /// <summary>Writes numbers as they lie in memory, without their count.</summary>
    public static void WriteRaw<T>(this BinaryWriter writer, ReadOnlySpan<T> numbers)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(numbers));

    public static void ReadRaw<T>(this BinaryReader reader, Span<T> numbers)
        where T : unmanaged => reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(numbers));

    /// <summary>Writes numbers as runs of equal differences, without their count. Evenly spaced dates take a few bytes in all.</summary>
    public static void WriteRuns<T>(this BinaryWriter writer, ReadOnlySpan<T> numbers)
        where T : IBinaryInteger<T>
    {
        for (int start = 0, end; start < numbers.Length; start = end)
        {
            T step = numbers[start] - (start == 0 ? T.Zero : numbers[start - 1]);
            for (end = start + 1; end < numbers.Length && numbers[end] - numbers[end - 1] == step;)
            {
                end++;
            }

            writer.Write7BitEncodedInt64(long.CreateTruncating(step));
            writer.Write7BitEncodedInt(end - start);
        }
    }

    public static void ReadRuns<T>(this BinaryReader reader, Span<T> numbers)
        where T : IBinaryInteger<T>
    {
        for (T number = T.Zero; !numbers.IsEmpty;)
        {
            (T step, int count) = (T.CreateTruncating(reader.Read7BitEncodedInt64()), reader.Read7BitEncodedInt());
            foreach (ref T next in numbers[..count])
            {
                next = number += step;
            }

            numbers = numbers[count..];
        }
    }
}
