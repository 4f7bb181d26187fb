using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SimilarityForecast.Fleet.Wire;

/// <summary>The neighbors of each step. Most stay from one step to the next, so each has only the fields that differ from its place in the step before.</summary>
/// <param name="Steps">The number of steps.</param>
/// <param name="Data">For each step its count, and for each neighbor a byte of <see cref="Fields"/> and those fields.</param>
/// <param name="Shares">The shares of each step's neighbors, if they state none and the predictor weighs them.</param>
/// <param name="Pool">The excerpt of each series of the pool that holds a neighbor; null without a pool.</param>
[GenerateSerializer]
[Immutable]
[Alias("forecast-neighbors")]
internal sealed record PackedNeighbors(int Steps, byte[] Data, double[][]? Shares, Dictionary<int, int>? Pool)
{
    /// <summary>The byte of fields, and all of them.</summary>
    private const int MostBytes = 1 + (2 * sizeof(int)) + (5 * sizeof(double)) + (2 * sizeof(long));

    private const long None = long.MinValue;

    [Flags]
    private enum Fields : byte
    {
        Start = 1,
        Length = 2,
        Source = 4,
        Distance = 8,
        Last = 16,
        Next = 32,
        Weight = 64,
        Adjustment = 128,
    }

    /// <param name="found">The neighbors.</param>
    /// <param name="weigh">Gives the shares of a step's neighbors, or is null.</param>
    /// <param name="count">Told the bytes of each step.</param>
    /// <param name="use">Told the series, start and length of each window, at least once.</param>
    public static PackedNeighbors Of(
        IReadOnlyList<IReadOnlyList<Neighbor>> found, Func<IReadOnlyList<Neighbor>, double[]>? weigh, Action<long> count, Action<int?, int, int> use)
    {
        double[][]? shares = weigh is null ? null : new double[found.Count][];
        (byte[] buffer, int length) = (ArrayPool<byte>.Shared.Rent(MostBytes), 0);
        Neighbor[] before = [];
        for (int step = 0; step < found.Count; step++)
        {
            IReadOnlyList<Neighbor>? listed = found[step];
            Neighbor[] neighbors = listed as Neighbor[] ?? [.. listed ?? []];
            shares?[step] = neighbors.Length == 0 || Array.Exists(neighbors, neighbor => neighbor.Weight > 0) ? [] : weigh!(neighbors);
            Reserve(ref buffer, length, checked(sizeof(int) + (neighbors.Length * MostBytes)));
            int end = length;
            Put(buffer, ref end, neighbors.Length);
            for (int i = 0; i < neighbors.Length; i++)
            {
                ref readonly Neighbor neighbor = ref neighbors[i];
                Fields changed = Write(buffer, ref end, neighbor, Like(before, neighbors, i));
                if (changed.HasFlag(Fields.Start) || changed.HasFlag(Fields.Length) || changed.HasFlag(Fields.Source) || (i == 0 && before.Length == 0))
                {
                    use(neighbor.Series, neighbor.Start, neighbor.Length);
                }
            }

            count(end - length + (9L * (shares?[step].Length ?? 0)));
            (length, before) = (end, neighbors);
        }

        byte[] data = buffer[..length];
        ArrayPool<byte>.Shared.Return(buffer);
        return new(found.Count, data, shares, null);
    }

    public Listed Unpack()
    {
        var steps = new Neighbor[Steps][];
        for (int step = 0, at = 0; step < Steps; step++)
        {
            Neighbor[] neighbors = steps[step] = new Neighbor[Take<int>(Data, ref at)];
            for (int i = 0; i < neighbors.Length; i++)
            {
                neighbors[i] = Read(Data, ref at, Like(step == 0 ? [] : steps[step - 1], neighbors, i));
            }
        }

        return new(steps, Shares);
    }

    /// <summary>The neighbor that one is written against.</summary>
    private static Neighbor Like(Neighbor[] before, Neighbor[] neighbors, int i) => i < before.Length ? before[i] : i > 0 ? neighbors[i - 1] : default;

    private static Fields Write(byte[] buffer, ref int at, in Neighbor neighbor, in Neighbor like)
    {
        int flags = at++;
        Fields changed = Field(Fields.Start, neighbor.Start, like.Start, buffer, ref at) | Field(Fields.Length, neighbor.Length, like.Length, buffer, ref at);
        if (neighbor.Series != like.Series || neighbor.Timestamp is not null || like.Timestamp is not null)
        {
            changed |= Fields.Source;
            Put(buffer, ref at, neighbor.Series ?? None);
            Put(buffer, ref at, neighbor.Timestamp?.ToBinary() ?? None);
        }

        changed |= Field(Fields.Distance, Bits(neighbor.Distance), Bits(like.Distance), buffer, ref at)
            | Field(Fields.Last, Bits(neighbor.Last), Bits(like.Last), buffer, ref at)
            | Field(Fields.Next, Bits(neighbor.Next), Bits(like.Next), buffer, ref at)
            | Field(Fields.Weight, Bits(neighbor.Weight), Bits(like.Weight), buffer, ref at)
            | Field(Fields.Adjustment, Bits(neighbor.Adjustment), Bits(like.Adjustment), buffer, ref at);
        buffer[flags] = (byte)changed;
        return changed;

        static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);
    }

    private static Neighbor Read(byte[] data, ref int at, in Neighbor like)
    {
        var changed = (Fields)data[at++];
        int start = changed.HasFlag(Fields.Start) ? Take<int>(data, ref at) : like.Start;
        int length = changed.HasFlag(Fields.Length) ? Take<int>(data, ref at) : like.Length;
        (long series, long date) = changed.HasFlag(Fields.Source) ? (Take<long>(data, ref at), Take<long>(data, ref at)) : (like.Series ?? None, None);
        return new(
            start,
            changed.HasFlag(Fields.Distance) ? Take<double>(data, ref at) : like.Distance,
            changed.HasFlag(Fields.Last) ? Take<double>(data, ref at) : like.Last,
            changed.HasFlag(Fields.Next) ? Take<double>(data, ref at) : like.Next)
        {
            Length = length,
            Series = series == None ? null : (int)series,
            Timestamp = date == None ? null : DateTime.FromBinary(date),
            Weight = changed.HasFlag(Fields.Weight) ? Take<double>(data, ref at) : like.Weight,
            Adjustment = changed.HasFlag(Fields.Adjustment) ? Take<double>(data, ref at) : like.Adjustment,
        };
    }

    private static Fields Field<T>(Fields field, T value, T like, byte[] buffer, ref int at)
        where T : unmanaged, IEquatable<T>
    {
        if (value.Equals(like))
        {
            return 0;
        }

        Put(buffer, ref at, value);
        return field;
    }

    private static void Put<T>(byte[] buffer, ref int at, T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(buffer.AsSpan(at), in value);
        at += Unsafe.SizeOf<T>();
    }

    private static T Take<T>(byte[] data, ref int at)
        where T : unmanaged
    {
        T value = MemoryMarshal.Read<T>(data.AsSpan(at));
        at += Unsafe.SizeOf<T>();
        return value;
    }

    private static void Reserve(ref byte[] buffer, int length, int more)
    {
        if (length + more > buffer.Length)
        {
            byte[] larger = ArrayPool<byte>.Shared.Rent(Math.Max(length + more, 2 * buffer.Length));
            buffer.AsSpan(0, length).CopyTo(larger);
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = larger;
        }
    }

    /// <summary>The neighbors as lists again.</summary>
    internal sealed class Listed(Neighbor[][] steps, double[][]? shares)
    {
        private readonly Lazy<Dictionary<Neighbor[], double[]>> _shares = new(() => steps.Zip(shares!).DistinctBy(step => step.First, new SameNeighbors()).ToDictionary(new SameNeighbors()));

        public Neighbor[][] Steps => steps;

        /// <summary>The shares that the predictor gave one of the steps' lists.</summary>
        public double[] Shares(IReadOnlyList<Neighbor> neighbors) => _shares.Value[[.. neighbors]];

        private sealed class SameNeighbors : EqualityComparer<Neighbor[]>
        {
            public override bool Equals(Neighbor[]? x, Neighbor[]? y) => x.AsSpan().SequenceEqual(y);

            public override int GetHashCode(Neighbor[] neighbors) => neighbors.Aggregate(0, HashCode.Combine);
        }
    }
}
