using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>Rising dates, each with a cell for the value and one for each covariate. It is immutable.</summary>
/// <param name="Ticks">The dates.</param>
/// <param name="Columns">The values, then the covariates in the series' order. Columns that are lacking at the end are <see cref="Absent"/>.</param>
internal sealed record Rows(long[] Ticks, double[][] Columns)
{
    private const long AbsentBits = 0x7FF8_0000_0000_0001, WithdrawnBits = 0x7FF8_0000_0000_0002;

    public static Rows Empty { get; } = new([], []);

    /// <summary>A cell that was never given, which is a NaN of other bits than <see cref="double.NaN"/>, a gap that was.</summary>
    public static double Absent => BitConverter.Int64BitsToDouble(AbsentBits);

    /// <summary>A value that was taken back, which is a NaN of yet other bits.</summary>
    public static double Withdrawn => BitConverter.Int64BitsToDouble(WithdrawnBits);

    public int Count => Ticks.Length;

    public double this[int column, int row] => row >= 0 && column < Columns.Length ? Columns[column][row] : Absent;

    public static bool IsAbsent(double cell) => BitConverter.DoubleToInt64Bits(cell) == AbsentBits;

    public static bool IsWithdrawn(double cell) => BitConverter.DoubleToInt64Bits(cell) == WithdrawnBits;

    /// <summary>Rows whose cells are still to be given.</summary>
    public static Rows Blank(long[] ticks, int columns)
    {
        var rows = new Rows(ticks, new double[columns][]);
        foreach (ref double[] column in rows.Columns.AsSpan())
        {
            Array.Fill(column = GC.AllocateUninitializedArray<double>(ticks.Length), Absent);
        }

        return rows;
    }

    /// <summary>Rows with the cells of one column.</summary>
    public static Rows Column(int column, long[] ticks, double[] cells) => new(ticks, [.. Enumerable.Repeat(Blank(ticks, 1).Columns[0], column), cells]);

    /// <summary>Parts that follow each other, as one.</summary>
    public static Rows Concat(IReadOnlyList<Rows> parts)
    {
        if (parts.Count <= 1)
        {
            return parts.Count == 0 ? Empty : parts[0];
        }

        (Rows all, int at) = (Blank(GC.AllocateUninitializedArray<long>(parts.Sum(part => part.Count)), parts.Max(part => part.Columns.Length)), 0);
        foreach (Rows part in parts)
        {
            part.Ticks.CopyTo(all.Ticks, at);
            for (int column = 0; column < part.Columns.Length; column++)
            {
                part.Columns[column].CopyTo(all.Columns[column], at);
            }

            at += part.Count;
        }

        return all;
    }

    public static Rows Read(BinaryReader reader)
    {
        long[] ticks = new long[reader.Read7BitEncodedInt()];
        reader.ReadRuns(ticks);
        return new(ticks, reader.ReadList(() =>
        {
            double[] column = new double[ticks.Length];
            reader.ReadRaw<double>(column);
            return column;
        }));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(Count);
        writer.WriteRuns(Ticks);
        writer.WriteList(Columns, column => writer.WriteRaw<double>(column));
    }

    /// <summary>The number of rows before a date.</summary>
    public int Before(long ticks) => Array.BinarySearch(Ticks, ticks) is var found && found < 0 ? ~found : found;

    public Rows Slice(int start, int end) => start == 0 && end == Count ? this : new(Ticks[start..end], Array.ConvertAll(Columns, column => column[start..end]));

    public Rows From(long ticks) => Slice(Before(ticks), Count);

    /// <summary>The rows that have a cell.</summary>
    public Rows WithoutBlanks() => Where(row => Array.Exists(Columns, column => !IsAbsent(column[row])));

    /// <summary>The rows whose index passes a test.</summary>
    public Rows Where(Func<int, bool> isKept)
    {
        int[] kept = [.. Enumerable.Range(0, Count).Where(isKept)];
        return kept.Length == Count ? this : new(Pick(Ticks), Array.ConvertAll(Columns, Pick));

        T[] Pick<T>(T[] column) => Array.ConvertAll(kept, row => column[row]);
    }

    /// <summary>The rows of both. Where both have a cell, the newer one's counts.</summary>
    public Rows Overlay(Rows newer)
    {
        if (Count == 0 || newer.Count == 0 || Ticks[^1] < newer.Ticks[0])
        {
            return Count == 0 ? newer : newer.Count == 0 ? this : Concat([this, newer]);
        }

        List<long> ticks = new(Count + newer.Count);
        for (int i = 0, j = 0; i < Count || j < newer.Count;)
        {
            (long own, long other) = (i < Count ? Ticks[i] : long.MaxValue, j < newer.Count ? newer.Ticks[j] : long.MaxValue);
            ticks.Add(Math.Min(own, other));
            (i, j) = (own <= other ? i + 1 : i, other <= own ? j + 1 : j);
        }

        Rows both = Blank([.. ticks], Math.Max(Columns.Length, newer.Columns.Length));
        CopyTo(both);
        newer.CopyTo(both);
        return both;
    }

    /// <summary>The cells that a column was given, with their dates.</summary>
    public (DateTime[] Dates, double[] Values) Entries(int column, DateTimeKind kind)
    {
        double[] cells = column < Columns.Length ? Columns[column] : [];
        int count = 0;
        foreach (double cell in cells)
        {
            count += IsAbsent(cell) ? 0 : 1;
        }

        (DateTime[] dates, double[] values) = (GC.AllocateUninitializedArray<DateTime>(count), GC.AllocateUninitializedArray<double>(count));
        for (int row = 0, at = 0; at < count; row++)
        {
            if (!IsAbsent(cells[row]))
            {
                (dates[at], values[at]) = (new DateTime(Ticks[row], kind), IsWithdrawn(cells[row]) ? double.NaN : cells[row]);
                at++;
            }
        }

        return (dates, values);
    }

    private void CopyTo(Rows all)
    {
        for (int column = 0; column < Columns.Length; column++)
        {
            for (int row = 0, at = 0; row < Count; row++)
            {
                while (all.Ticks[at] < Ticks[row])
                {
                    at++;
                }

                if (!IsAbsent(Columns[column][row]))
                {
                    all.Columns[column][at] = Columns[column][row];
                }
            }
        }
    }
}
