using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Reads tables that stand one under another, each by its own header and dates.</summary>
internal sealed class StackedTables(Grid grid, List<Section> sections, ReadContext context)
{
    /// <summary>Fewer rows above a far longer table are its preamble.</summary>
    private const int LeastRows = 5;

    private const int FarLonger = 10, RowsJudged = 100;

    private readonly Section _longest = sections.MaxBy(section => section.Rows)!;

    public List<TimeSeries> Read()
    {
        Section[] tables = context.Options.HeaderLine is int line
            ? [sections.FindLast(section => grid.Line(section.Start) <= line) ?? sections[0]]
            : [.. sections.Where(IsTable)];
        Layout.SkipRows(grid, tables[^1].End, grid.RowCount, context);
        context.Hints.DecimalMark = NumberReader.MarkShownBy([.. sections.Where(IsTable).Select(ValuesOf)]);
        Reading[] readings = [.. tables.Select((table, i) => Read(table, from: i == 0 ? 0 : tables[i - 1].End, context.Options))];
        readings = Array.ConvertAll(readings, InKnownOrder);
        Reading[] kept = Kept(readings);
        HashSet<string> shared =
            [.. kept.SelectMany(reading => reading.Names).GroupBy(name => name).Where(same => same.Count() > 1).Select(same => same.Key)];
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
        int fitting =
            Enumerable.Range(section.FirstValues, section.Rows).Count(row => grid.Width(row) > 1 && grid.Width(row) <= width + 1);
        return section == _longest || (section.Rows > 1 && !isPreamble && fitting * 2 > section.Rows);
    }

    private Cells ValuesOf(Section table) => new(
        grid,
        [.. Cells.Sample(table.Rows, RowsJudged).Select(i => table.FirstValues + i)],
        [.. Enumerable.Range(0, grid.Width(table.FirstValues))]);

    /// <summary>Reads a table again whose dates were ambiguous, if another table has shown their order.</summary>
    private Reading InKnownOrder(Reading reading) => reading.Refusal?.Option == nameof(DateOrder) && context.Hints.DateOrder is { } order
        ? Read(reading.Table, reading.From, context.Options with { DateOrder = order })
        : reading;

    /// <summary>Reads a table with the rows above it that no other table has.</summary>
    private Reading Read(Section table, int from, SeriesFileOptions options)
    {
        var own = new ReadContext(options, context.Cancellation) { Hints = context.Hints };
        try
        {
            return new Reading(table, from, own, Layout.ReadTable(grid.Slice(from, table.End), table.Top - from, own), null);
        }
        catch (SeriesFileException refusal)
        {
            // One table may be a log or a list of remarks.
            return new Reading(table, from, own, [], refusal);
        }
    }

    /// <summary>
    /// Beside a dated table, one without dates is a summary or a legend, unless it is the file's longest run of numbers.
    /// </summary>
    private Reading[] Kept(Reading[] readings)
    {
        // An ambiguity is the whole file's, and another table must not become the default series for want of an option.
        bool EndsTheRead(Reading reading) => reading.Refusal?.Option is nameof(DateOrder) or nameof(SeriesFileOptions.DecimalMark)
            || (reading.Refusal?.Option == nameof(RepeatedDates) && reading == readings[0]);
        if (Array.Find(readings, EndsTheRead) is { Refusal: { } open })
        {
            throw open;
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

    private sealed record Reading(Section Table, int From, ReadContext Context, List<TimeSeries> Series, SeriesFileException? Refusal)
    {
        public bool IsDated => Series.Exists(series => series.Timestamps.Length > 0);

        public IEnumerable<string> Names => Series.Select(series => series.Name).Union(Context.SideColumns.Select(column => column.Name));
    }
}
