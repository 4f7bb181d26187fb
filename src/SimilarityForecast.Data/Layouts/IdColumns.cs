using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Finds the columns that say which series a row belongs to, and tells them from remarks, flags and categories.</summary>
internal sealed class IdColumns(DataTable table, DateRun? dates, int[] free, bool isLog)
{
    /// <summary>Fewer rows to an id look regular by chance.</summary>
    private const int LeastReadings = 5;

    private readonly int[] _numbers = [.. free.Where(column => table.Kinds[column] == CellKind.Number)];
    private long[]? _ticks;

    /// <summary>Groups the rows that have a date, or all rows if the table has no dates.</summary>
    public RowGroups Group(IReadOnlyList<string>? given)
    {
        RowGroups all = new RowGroups(table).Where(index => dates?.Has(index) != false);
        if (given is not null)
        {
            return given.Aggregate(all, (groups, name) => groups.By(table.Find(name, nameof(SeriesFileOptions.IdColumns))));
        }

        if (DeclaredLabels(all) is { } labels)
        {
            return labels.Aggregate(all, (groups, column) => groups.By(column));
        }

        int[] candidates = [.. free.Where(CanHoldIds).OrderBy(column => !IsNamedAsId(column))];
        RowGroups chosen = Separate(all, candidates);

        // A log's rows are taken together, unless they are regular readings or come from different sources.
        if (isLog && chosen != all && !(Repeats(chosen) == 0 && chosen.Members.Length * LeastReadings <= table.Rows.Length && AreRegular(chosen)))
        {
            chosen = all;
        }

        // Sensors that report at times of their own repeat no date.
        IEnumerable<RowGroups> bySource = candidates.Where(column => HeaderWords.NamesSources(table.Headers[column]) && IsNamedAsId(column)).Select(column => all.By(column));
        if (chosen == all && dates is not null
            && bySource.FirstOrDefault(groups => groups.Members.Length > 1 && groups.Members.Length * LeastReadings <= table.Rows.Length) is { } sources
            && (isLog || SpacingDetector.Evenness(DatesOf(all.Members[0])) < 0.9))
        {
            return sources;
        }

        // The id of a file's only series is its name.
        return chosen == all && candidates.Where(column => IsNamedAsId(column) && table.Kinds[column] == CellKind.Text).Select(column => all.By(column))
            .FirstOrDefault(groups => groups.Members.Length == 1) is { } named ? named : chosen;
    }

    /// <summary>The columns that label the series, if the source says which series each row belongs to; or else null.</summary>
    private int[]? DeclaredLabels(RowGroups all)
    {
        if (table.Grid.IdHeader is string header)
        {
            return Array.FindAll(free, column => table.Headers[column] == header);
        }

        if (table.SeriesCounter is not int counter)
        {
            return null;
        }

        // A label keeps its text through each series. The name of the query's result is one only where there are several.
        bool IsResult(int column) => table.Headers[column] == "result";
        RowGroups counted = free.Where(IsResult).Append(counter).Aggregate(all, (groups, column) => groups.By(column));
        bool IsLabel(int column) => IsResult(column)
            ? all.By(column).Members.Length > 1
            : counted.By(column).Members.Length == counted.Members.Length;
        return Array.FindAll(free, column => column != counter && IsTag(column) && IsLabel(column));

        // Beside the one column of values, a tag may be a number, such as a room's.
        bool IsTag(int column) => table.Kinds[column] == CellKind.Text
            || (table.Kinds[column] == CellKind.Number && table.Headers.Contains("_value") && table.Headers[column] != "_value");
    }

    /// <summary>Splits the rows by each column that takes repeated dates apart.</summary>
    private RowGroups Separate(RowGroups all, int[] candidates)
    {
        RowGroups chosen = all;
        int repeats = candidates.Length > 0 ? Repeats(all) : 0;
        foreach (int column in candidates)
        {
            if (repeats == 0 && (chosen != all || !MayFollowEachOther(column)))
            {
                continue;
            }

            RowGroups finer = chosen.By(column, fillDown: IsMerged(column));
            if (finer.Members.Length == chosen.Members.Length || finer.Members.Length * 2 > table.Rows.Length + 1)
            {
                continue;
            }

            int left = Repeats(finer);
            if (repeats > 0 ? Separates(column, finer, repeats, left) : AreBlocks(column, all, finer))
            {
                (chosen, repeats) = (finer, left);
            }
        }

        return chosen;
    }

    private bool IsNamedAsId(int column) => HeaderWords.NamesIds(table.Headers[column]);

    /// <summary>Text can; so can whole numbers, if they are named as ids or stand before the values.</summary>
    private bool CanHoldIds(int column) =>
        table.Kinds[column] == CellKind.Text
        || (_numbers is [int first, .., int last] && (last > column || (first != column && IsNamedAsId(column)))
            && table.HoldsWholeNumbers(column, 0, double.MaxValue)
            && (dates is not null || IsNamedAsId(column)));

    private bool MayFollowEachOther(int column) => IsNamedAsId(column) || (dates is not null && column == 0 && table.Kinds[column] == CellKind.Text);

    private bool IsMerged(int column) =>
        !table.Column(column)[0].IsEmpty && table.Rows.Take(500).Count(row => table.Grid[row, column].IsEmpty) * 2 > Math.Min(500, table.Rows.Length) && column == free[0];

    /// <summary>A flag removes few repeats, and a payment's category leaves dates that are far from regular.</summary>
    private bool Separates(int column, RowGroups groups, int repeatsBefore, int repeatsAfter) =>
        repeatsAfter < repeatsBefore
        && (IsNamedAsId(column) || ((repeatsBefore - repeatsAfter) * 10 >= table.Rows.Length && AreRegular(groups)) || (repeatsAfter == 0 && repeatsBefore > 2 && AreRegular(groups)));

    /// <summary>With no date repeated, series can only stand one after another. A label that changes along one even run of dates is no id.</summary>
    private bool AreBlocks(int column, RowGroups all, RowGroups groups) =>
        (groups.Members.All(group => group[^1] - group[0] < group.Length + 2) || (dates is null && table.Headers[column].EndsWith("id", StringComparison.OrdinalIgnoreCase)))
        && (IsNamedAsId(column) || (AreRegular(groups) && SpacingDetector.Evenness(DatesOf(all.Members[0])) < 0.9));

    private bool AreRegular(RowGroups groups)
    {
        int[][] sample = [.. groups.Members.Take(100)];
        return sample.Where(group => SpacingDetector.Evenness(DatesOf(group)) >= 0.7).Sum(group => group.Length) * 3L >= sample.Sum(group => group.Length) * 2L;
    }

    private int Repeats(RowGroups groups) => dates is null ? 0 : groups.Members.Sum(group => group.Length - Distinct(group));

    /// <summary>Counts different dates. A year and its first month are set a tick apart, since they are not the same date twice.</summary>
    private int Distinct(int[] group)
    {
        Span<long> ticks = (_ticks ??= new long[table.Rows.Length]).AsSpan(0, group.Length);
        for (int i = 0; i < group.Length; i++)
        {
            ticks[i] = dates!.Dates[group[i]].Ticks + (int)dates.Precisions[group[i]];
        }

        ticks.Sort();
        int count = 0;
        for (int i = 0; i < ticks.Length; i++)
        {
            count += i == 0 || ticks[i] != ticks[i - 1] ? 1 : 0;
        }

        return count;
    }

    private DateTime[] DatesOf(int[] group) => Array.ConvertAll(group, index => dates!.Dates[index]);
}
