using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>A table whose columns are the parts of each row's period, such as the months of a year or the hours of a day.</summary>
/// <param name="table">The table.</param>
/// <param name="periods">The start of each row's period.</param>
/// <param name="columns">The columns of the parts.</param>
/// <param name="precision">How long a part is.</param>
/// <param name="partOf">The date of a period's part, by its index; null if the period has no such part.</param>
/// <param name="context">The read.</param>
internal sealed class PeriodColumns(DataTable table, DateRun periods, int[] columns, DatePrecision precision, Func<DateTime, int, DateTime?> partOf, ReadContext context)
{
    /// <summary>No header names the series of such a table.</summary>
    public const string SeriesName = "Value";

    public int[] Columns => columns;

    public List<TimeSeries> Read(Cells block, NumberReader numbers, RowGroups groups)
    {
        double[] values = numbers.Read(new Cells(table.Grid, [.. table.Rows.Select((row, i) => periods.Has(i) ? row : -1)], columns), SeriesName);

        // The columns of the hour that the clock repeats are empty on every other day.
        DateTime?[] sample = [.. columns.Select((_, i) => partOf(periods.ValidDates()[0], i))];
        bool[] isSpare = [.. sample.Select((date, i) => date is not null && Array.IndexOf(sample, date) < i)];
        var dates = new DateRun(block.Count);
        for (int i = 0; i < block.Count; i++)
        {
            (int row, int part) = Math.DivRem(i, columns.Length);
            if (periods.Has(row) && partOf(periods.Dates[row], part) is DateTime date && !(isSpare[part] && double.IsNaN(values[i])))
            {
                dates.Set(i, date, precision);
            }
        }

        return
        [
            .. from members in groups.Members
               let entries = members.OrderBy(row => periods.Dates[row]).SelectMany(row => Enumerable.Range(row * columns.Length, columns.Length)).ToArray()
               from timeline in Timeline.Of(entries, dates, block.Line, entry => !double.IsNaN(values[entry]), context)
               select timeline.Build(groups.Name(members) is { Length: > 0 } id ? id : SeriesName, values),
        ];
    }
}
