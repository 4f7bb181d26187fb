using Parquet;
using Parquet.Schema;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using Physical = Parquet.Meta.Type;

namespace SimilarityForecast.Data.Columnar;

/// <summary>Reads a Parquet file into a grid. The fields of a struct are columns, and lists and maps are left out.</summary>
internal static class ParquetTable
{
    public static Grid Read(Stream stream, ReadContext context)
    {
        byte[] file = new byte[stream.Length];
        stream.ReadExactly(file);
        try
        {
            // The package is asynchronous only, and a caller's own context could deadlock on it.
            return Task.Run(() => ReadAsync(new ParquetFooter(file), context)).GetAwaiter().GetResult();
        }
        catch (Exception damage) when (damage is not (SeriesFileException or OperationCanceledException))
        {
            // The library throws whatever a damaged page happens to cause.
            throw new SeriesFileException("The Parquet file is damaged or cut short, or has an encoding that is not known; export it again.", cause: damage);
        }
    }

    private static async Task<Grid> ReadAsync(ParquetFooter footer, ReadContext context)
    {
        int[] columns = Chosen(footer, context);
        Thrift[] groups = columns.Length == 0 ? [] : footer.Groups;
        long cells = (long)Math.Min(long.MaxValue / 2, groups.Sum(group => (double)ParquetFooter.Rows(group)) * columns.Length);
        context.CheckSize(cells, unpacked: true);
        Grid.CheckSize(cells);
        (long End, long Unpacked)[][] pages = Array.ConvertAll(groups, group => ParquetFooter.Rows(group) == 0 ? [] : Array.ConvertAll(columns, column => footer.CheckPages(group, column)));
        context.CheckSize(pages.Sum(group => group.Sum(chunk => chunk.Unpacked)), unpacked: true);

        var stream = new FencedStream(footer.Plain());
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream, new ParquetOptions { TreatByteArrayAsString = false }, cancellationToken: context.Cancellation);
        DataField[] fields = reader.Schema.GetDataFields();
        var records = new RecordGrid(context, columns.Select(column => footer.Columns[column].Name));
        foreach (int group in Enumerable.Range(0, groups.Length).Where(group => pages[group].Length > 0))
        {
            using ParquetRowGroupReader rows = reader.OpenRowGroupReader(group);
            var next = new Func<object?>[columns.Length];
            for (int i = 0; i < columns.Length; i++)
            {
                stream.Fence = pages[group][i].End;
                next[i] = await ReadColumnAsync(rows, fields[columns[i]], footer.Columns[columns[i]].Element, context.Cancellation);
            }

            for (long row = 0; row < rows.RowCount; row++)
            {
                for (int i = 0; i < columns.Length; i++)
                {
                    records.Set(i, next[i]());
                }

                records.EndRecord();
            }
        }

        return records.ToGrid();
    }

    private static int[] Chosen(ParquetFooter footer, ReadContext context)
    {
        // True and false are no numbers in any source, and the library cannot decode them in newer files.
        static bool IsUsable((string Name, Thrift Element, bool Repeats) column) => !column.Repeats && column.Element.Number(1) != (long)Physical.BOOLEAN;
        if (footer.Columns.Where(column => !IsUsable(column)).Select(column => column.Repeats ? column.Name.Split('.')[0] : column.Name).Distinct().ToArray() is [_, ..] unusable)
        {
            context.Warn(0, $"Columns of lists, or of true and false, were left out: {ReadContext.List(unusable)}.");
        }

        // pandas stores the numbers that the rows had before they were filtered.
        static bool IsRowNumber(string name, Thrift element) =>
            name.StartsWith("__index_level_", StringComparison.Ordinal) && element.Number(1) == (long)Physical.INT64 && ParquetCells.OfWholeNumbers(element)(0) is long;
        return [.. Enumerable.Range(0, footer.Columns.Count).Where(i => IsUsable(footer.Columns[i]) && !IsRowNumber(footer.Columns[i].Name, footer.Columns[i].Element))];
    }

    /// <summary>Decodes a column, and gives a function that hands out its values in turn.</summary>
    private static Task<Func<object?>> ReadColumnAsync(ParquetRowGroupReader rows, DataField field, Thrift element, CancellationToken cancellation)
    {
        Func<long, object?> whole = ParquetCells.OfWholeNumbers(element);
        return (Physical)element.Count(1) switch
        {
            Physical.INT32 => ReadAs<int>(value => whole(value)),
            Physical.INT64 => ReadAs(whole),
            Physical.INT96 => ReadAs<DateTime>(value => DateTime.SpecifyKind(value, DateTimeKind.Unspecified)),
            Physical.FLOAT => ReadAs<float>(value => value),
            Physical.DOUBLE => ReadAs<double>(value => value),
            _ => ReadAs(ParquetCells.OfBytes(element)),
        };

        async Task<Func<object?>> ReadAs<T>(Func<T, object?> meaning)
            where T : struct
        {
            var values = new T[rows.RowCount];
            int[] levels = new int[values.Length];
            await rows.ReadRawAsync<T>(field, values, levels, null, cancellation);
            (int row, int value) = (0, 0);
            return () => levels[row++] == field.MaxDefinitionLevel ? meaning(values[value++]) : null;
        }
    }

    /// <summary>Keeps the library to the pages that were checked. Past them it would take the stream's end for an endless number.</summary>
    private sealed class FencedStream(byte[] bytes) : MemoryStream(bytes, writable: false)
    {
        public long Fence { get; set; } = bytes.Length;

        public override int ReadByte() => Position < Fence ? base.ReadByte() : throw new InvalidDataException();
    }
}
