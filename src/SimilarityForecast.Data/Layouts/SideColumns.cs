using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Keeps the columns of a table that are no series, such as flags and categories, for those who ask for them by name.</summary>
/// <param name="table">The table.</param>
/// <param name="timelines">The rows of each series, with the id that its columns' names start with.</param>
/// <param name="context">The read.</param>
internal sealed class SideColumns(DataTable table, (string Id, Timeline Timeline)[] timelines, ReadContext context)
{
    private int[]? _order;

    /// <summary>Keeps a column as words. All ids share its codes.</summary>
    /// <param name="column">The column.</param>
    /// <param name="nameOf">Its name for an id.</param>
    public void KeepWords(int column, Func<string, string> nameOf)
    {
        _order ??= [.. timelines.SelectMany(rows => rows.Timeline.Entries)];
        CodedWords? words = WordReader.Read(table.Column(column), _order, context, out string? fault);
        if (words is null)
        {
            context.SideColumns.Add(new SideColumn(table.Name(column), null, fault));
            return;
        }

        foreach ((string id, Timeline timeline) in timelines)
        {
            TimeSeries series = timeline.Build(nameOf(id), words.Values, words.Categories);
            context.SideColumns.Add(new SideColumn(series.Name, series));
        }
    }
}
