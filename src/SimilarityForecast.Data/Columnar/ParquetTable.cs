using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Columnar;

/// <summary>Reads a Parquet file into a grid. The fields of a struct are columns, and lists and maps are left out.</summary>
internal sealed class ParquetTable(ParquetFooter footer, ReadContext context)
{
    /// <summary>
    /// The years that an index without a name may run through. Other numbers are those that the rows had before a filter.
    /// </summary>
    private const int FirstYear = 1800, LastYear = 2200;

    private readonly PandasNote _pandas = new(footer.Note("pandas"));
    private readonly Thrift[] _groups = Array.FindAll(footer.Groups, group => ParquetFooter.Rows(group) > 0);

    /// <summary>Whether a file starts with Parquet's mark, and is no text with a header such as "PAR1,PAR2".</summary>
    public static bool Recognizes(ReadOnlySpan<byte> head) =>
        (head.StartsWith("PAR1"u8) || head.StartsWith("PARE"u8))
        && head[4..Math.Min(8, head.Length)].IndexOfAny((byte)0x15, (byte)0) >= 0;

    public static Grid Read(Stream stream, ReadContext context)
    {
        byte[] file = new byte[stream.Length];
        stream.ReadExactly(file);
        try
        {
            // The package is asynchronous only, and a caller's own context could deadlock on it.
            return Task.Run(() => new ParquetTable(new ParquetFooter(file), context).ReadAsync()).GetAwaiter().GetResult();
        }
        catch (Exception damage) when (damage is not (SeriesFileException or OperationCanceledException))
        {
            // The library throws whatever a damaged page happens to cause.
            throw new SeriesFileException("The Parquet file is damaged or cut short; export it again.", cause: damage);
        }
    }

    private static bool IsUnnamedCount(ParquetColumn column, Func<long, object?> meaning) =>
        column.Name.StartsWith("__index_level_", StringComparison.Ordinal) && column.Type == Parquet.Meta.Type.INT64 && meaning(0) is long;

    private async Task<Grid> ReadAsync()
    {
        ParquetColumn[] columns = FlatColumns();
        long rows = (long)Math.Min(int.MaxValue, _groups.Sum(group => (double)ParquetFooter.Rows(group)));
        context.CheckSize(rows * columns.Length, unpacked: true);
        Grid.CheckSize(rows * columns.Length);
        context.CheckSize(
            _groups.Sum(group => columns.Sum(column => new ParquetChunk(footer, group, column).UnpackedBytes)),
            unpacked: true);

        List<(string Name, Func<Thrift, Task<Func<object?>>> Open)> sources = [];
        foreach (ParquetColumn column in columns)
        {
            Func<long, object?> meaning = Meaning(column);
            Task<Func<object?>> Open(Thrift group) =>
                ParquetValues.ReadAsync(new ParquetChunk(footer, group, column), meaning, context.Cancellation);
            if (!IsUnnamedCount(column, meaning))
            {
                sources.Add((column.Name, Open));
            }
            else if (_groups is [Thrift only] && AreYears(await Open(only), rows))
            {
                sources.Add(("year", Open));
            }
        }

        if (sources.Count > 0 && DatesInRange(rows) is (string name, Func<object?> next))
        {
            sources.Add((name, _ => Task.FromResult(next)));
        }

        var records = new RecordGrid(context, sources.Select(source => source.Name));
        foreach (Thrift group in sources.Count > 0 ? _groups : [])
        {
            Func<object?>[] values = await Task.WhenAll(sources.Select(source => source.Open(group)));
            for (long row = ParquetFooter.Rows(group); row > 0; row--, records.EndRecord())
            {
                for (int i = 0; i < values.Length; i++)
                {
                    records.Set(i, values[i]());
                }
            }
        }

        return records.ToGrid();
    }

    private ParquetColumn[] FlatColumns()
    {
        string[] lists = [.. footer.Columns.Where(column => column.Repeats).Select(column => column.Name.Split('.')[0]).Distinct()];
        if (lists.Length > 0)
        {
            context.Warn(0, $"Columns of lists or maps were left out: {ReadContext.List(lists)}.");
        }

        return [.. footer.Columns.Where(column => !column.Repeats)];
    }

    /// <summary>
    /// What a column's whole numbers stand for. Instants are told on their zone's clock, unless the options give another.
    /// </summary>
    private Func<long, object?> Meaning(ParquetColumn column)
    {
        Func<long, object?> plain = _pandas.Periods(column.Name) ?? ParquetCells.OfWholeNumbers(column.Element);
        if (context.Options.Zone is not null || _pandas.Zone(column.Name, context) is not { } zone)
        {
            return plain;
        }

        context.OwnZone ??= zone;
        return number =>
            plain(number) is DateTime instant ? TimeZoneInfo.ConvertTime(new DateTimeOffset(instant.Ticks, TimeSpan.Zero), zone) : null;
    }

    /// <summary>The name and the values of an index that is stored as a range, if it dates the rows.</summary>
    private (string Name, Func<object?> Next)? DatesInRange(long rows)
    {
        if (_pandas.Range is not (var name, long start, long step))
        {
            return null;
        }

        Func<object?> Count()
        {
            long row = 0;
            return () => start + (step * row++);
        }

        return name is not null && HeaderWords.NamesDates(name) && start > 1 ? (name, Count())
            : AreYears(Count(), rows) ? ("year", Count())
            : null;
    }

    private bool AreYears(Func<object?> next, long rows)
    {
        bool areYears = rows <= LastYear - FirstYear
            && Enumerable.Range(0, (int)rows).All(_ => next() is long and >= FirstYear and <= LastYear);
        if (areYears)
        {
            context.Warn(0, "The index was read as a column of years. If it only numbers the rows, export the table without it.");
        }

        return areYears;
    }
}
