using SimilarityForecast.Data.Text;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Data.Layouts;

/// <summary>A table's rows, grouped by the text in some of its columns. Groups are in the order of their first rows.</summary>
internal sealed class RowGroups
{
    private readonly DataTable _table;

    /// <summary>All rows in one group.</summary>
    public RowGroups(DataTable table)
        : this(table, [], [[.. Enumerable.Range(0, table.Rows.Length)]])
    {
    }

    private RowGroups(DataTable table, int[] columns, int[][] members) => (_table, Columns, Members) = (table, columns, members);

    public int[] Columns { get; }

    /// <summary>Each group's indexes into the table's rows.</summary>
    public int[][] Members { get; }

    public RowGroups Where(Predicate<int> keep) =>
        new(_table, Columns, [.. Members.Select(group => Array.TrueForAll(group, keep) ? group : Array.FindAll(group, keep)).Where(group => group.Length > 0)]);

    /// <summary>Splits each group by another column.</summary>
    /// <param name="column">The column.</param>
    /// <param name="fillDown">Whether an empty cell repeats the one above, as under merged cells.</param>
    public RowGroups By(int column, bool fillDown = false)
    {
        Cells cells = _table.Column(column);
        int[] partOf = new int[cells.Count];
        List<int[]> split = [];
        foreach (int[] group in Members)
        {
            List<int> sizes = Label(group, cells, fillDown, partOf);
            int[][] parts = [.. sizes.Select(size => new int[size])];
            for (int i = group.Length - 1; i >= 0; i--)
            {
                int part = partOf[group[i]];
                parts[part][--sizes[part]] = group[i];
            }

            split.AddRange(parts);
        }

        return new RowGroups(_table, [.. Columns, column], [.. split.OrderBy(group => group[0])]);
    }

    /// <summary>A group's ids, from left to right; empty if the rows are not grouped.</summary>
    public string Name(int[] members) => string.Join(
        ", ",
        from column in Columns.Order()
        let id = Id(members, column)
        where id.Length > 0
        select Columns.Length > 1 && _table.Kinds[column] == CellKind.Number ? $"{_table.Name(column)} {id}" : id);

    /// <summary>A group's id as it is written, or in its plain form if it is written in several ways.</summary>
    private string Id(int[] members, int column)
    {
        string first = _table.Grid.Text(_table.Rows[members[0]], column), plain = Names.Key(first);
        return plain == first || members.All(index => _table.Grid[_table.Rows[index], column] is var cell && (cell.IsEmpty || cell.SequenceEqual(first))) ? first : plain;
    }

    /// <summary>Numbers each different name, notes each row's number, and counts the rows of each.</summary>
    private static List<int> Label(int[] group, Cells cells, bool fillDown, int[] partOf)
    {
        Dictionary<string, int> parts = [];
        List<int> sizes = [];
        (string? text, int part) = (null, 0);
        foreach (int index in group)
        {
            ReadOnlySpan<char> cell = cells[index];
            if (text is null || !(cell.SequenceEqual(text) || (fillDown && cell.IsEmpty)))
            {
                text = cell.ToString();
                string key = Names.Key(text);
                if (!parts.TryGetValue(key, out part))
                {
                    parts[key] = part = sizes.Count;
                    sizes.Add(0);
                }
            }

            partOf[index] = part;
            sizes[part]++;
        }

        return sizes;
    }
}
