using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Reads tables that stand one under another, each by its own header and dates.</summary>
internal sealed class StackedTables(Grid grid, List<Section> sections, ReadContext context)
{
    /// <summary>Fewer rows above a far longer table are its preamble.</summary>
    private const int LeastRows = 5;

    private const int FarLonger = 10;

    private readonly Section _longest = sections.MaxBy(section => section.Rows)!;

    public List<TimeSeries> Read()
    {
        Section[] tables = context.Options.HeaderLine is int line
            ? [sections.FindLast(section => grid.Line(section.Start) <= line) ?? sections[0]]
            : [.. sections.Where(IsTable)];
        Layout.SkipRows(grid, tables[^1].End, grid.RowCount, context);
        Reading[] readings = [.. tables.Select((table, i) => Read(table, from: i == 0 ? 0 : tables[i - 1].End))];
        Reading[] kept = Kept(readings);
        HashSet<string> shared = [.. kept.SelectMany(reading => reading.Names).GroupBy(name => name).Where(same => same.Count() > 1).Select(same => same.Key)];
        List<TimeSeries> all = [];
        foreach (Reading reading in kept)
        {
            string Titled(string name) => shared.Contains(name) && reading.Table.Title is string title ? $"{title}: {name}" : name;
            all.AddRange(reading.Series.Select(series => series.Named(Titled(series.Name))));
            context.SideColumns.AddRange(reading.Context.SideColumns.Select(column => column with { Name = Titled(column.Name) }));
            context.AddWarningsOf(reading.Context);
        }

        foreach (Reading reading in readings.Except(kept))
        {
            int row = reading.Table.Headers.LastOrDefault(reading.Table.FirstValues);
            string why = reading.Refusal is null ? "It has no dates." : reading.Refusal.Message;
            context.Skip(grid.Line(row), () => $"the table under {ReadContext.Quote(grid.RowText(row))} was skipped. {why}");
        }

        return all;
    }

    private bool IsTable(Section section)
    {
        bool isPreamble = section.Start < _longest.Start && section.Rows < LeastRows && section.Rows * FarLonger <= _longest.Rows;
        int width = grid.Width(section.Headers.LastOrDefault(section.FirstValues));
        int fitting = Enumerable.Range(section.FirstValues, section.Rows).Count(row => grid.Width(row) > 1 && grid.Width(row) <= width + 1);
        return section == _longest || (section.Rows > 1 && !isPreamble && fitting * 2 > section.Rows);
    }

    /// <summary>Reads a table with the rows above it that no other table has.</summary>
    private Reading Read(Section table, int from)
    {
        var own = new ReadContext(context.Options, context.Cancellation) { StartDate = context.StartDate };
        try
        {
            List<TimeSeries> series = Layout.ReadTable(grid.Slice(from, table.End), table.Top - from, own);
            context.StartDate = own.StartDate;
            return new Reading(table, own, series, null);
        }
        catch (SeriesFileException refusal) when (refusal.Option is not (nameof(DateOrder) or nameof(SeriesFileOptions.DecimalMark)))
        {
            // One table may be a log or a list of remarks. An ambiguity is the whole file's, and its option settles it for all.
            return new Reading(table, own, [], refusal);
        }
    }

    /// <summary>Beside a dated table, one without dates is a summary or a legend, unless it is the file's longest run of numbers.</summary>
    private Reading[] Kept(Reading[] readings)
    {
        // Another table must not become the default series for want of an option.
        if (readings[0].Refusal is { Option: nameof(RepeatedDates) } repeated)
        {
            throw repeated;
        }

        if (!readings.Any(reading => reading.IsDated))
        {
            return readings.MaxBy(reading => reading.Table.Rows)!.Refusal is { } refusal
                ? throw refusal
                : Array.FindAll(readings, reading => reading.Refusal is null);
        }

        bool IsMain(Section table) => table == _longest && grid.Kind(table.FirstValues, 0) == CellKind.Number;
        return Array.FindAll(readings, reading => reading.IsDated || (reading.Refusal is null && IsMain(reading.Table)));
    }

    private sealed record Reading(Section Table, ReadContext Context, List<TimeSeries> Series, SeriesFileException? Refusal)
    {
        public bool IsDated => Series.Exists(series => series.Timestamps.Length > 0);

        public IEnumerable<string> Names => Series.Select(series => series.Name).Union(Context.SideColumns.Select(column => column.Name));
    }
}
