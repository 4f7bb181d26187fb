using SimilarityForecast.Data.Reading;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Reads the columns of a long table that say which groups each series is in, such as its brand.</summary>
internal sealed class LabelColumns(DataTable table, ReadContext context)
{
    public int[] Columns { get; } =
        [.. context.Options.LabelColumns.Select(header => table.Find(header, nameof(SeriesFileOptions.LabelColumns)))];

    /// <summary>Notes the labels of each id's series.</summary>
    /// <param name="groups">The rows of each id.</param>
    /// <param name="valued">The columns of values.</param>
    /// <param name="nameOf">The name of the series of an id and a column.</param>
    public void Keep(RowGroups groups, int[] valued, Func<string, int, string> nameOf)
    {
        foreach (int[] members in Columns.Length == 0 ? [] : groups.Members)
        {
            string id = groups.Name(members);
            string[] labels = Array.ConvertAll(Columns, column => Label(id, members, column));
            Array.ForEach(valued, column => context.Labels[nameOf(id, column)] = new(table.Name(column), labels));
        }
    }

    private string Label(string id, int[] members, int column)
    {
        string label = "";
        foreach (int index in members.Where(index => table.Column(column)[index] is { IsEmpty: false } cell && !cell.SequenceEqual(label)))
        {
            string text = Names.Key(table.Column(column)[index].ToString());
            label = label.Length == 0 || label == text ? text : throw new SeriesFileException(
                $"{ReadContext.Quote(table.Name(column))} is both {ReadContext.Quote(label)} and {ReadContext.Quote(text)} "
                + $"for {(id.Length > 0 ? ReadContext.Quote(id) : "one series")}. "
                + "Give a series one group, or name the column in IdColumns.",
                table.Line(index));
        }

        return label;
    }
}
