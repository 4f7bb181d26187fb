using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Reading;

/// <summary>What one table of a file shows, and another may leave open.</summary>
internal sealed class FileHints
{
    /// <summary>The start date that was last stated above a table.</summary>
    public DateTime? StartDate { get; set; }

    /// <summary>The order of day and month that a table's own dates settled.</summary>
    public DateOrder? DateOrder { get; set; }

    /// <summary>The decimal mark that the numbers of all the tables show, if they agree on one.</summary>
    public NumberForm DecimalMark { get; set; }
}
