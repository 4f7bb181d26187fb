using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Columns;

/// <summary>The date of each of a run of cells. One that is no date has <see cref="DatePrecision.None"/>.</summary>
internal sealed class DateRun(int count)
{
    public DateTime[] Dates { get; } = new DateTime[count];

    public DatePrecision[] Precisions { get; } = new DatePrecision[count];

    public int Count => count;

    public int Valid => Precisions.Count(precision => precision != DatePrecision.None);

    /// <summary>Whether every date is a whole year.</summary>
    public bool IsYears => Array.TrueForAll(Precisions, precision => precision <= DatePrecision.Year);

    public bool Has(int index) => Precisions[index] != DatePrecision.None;

    public void Set(int index, DateTime date, DatePrecision precision) => (Dates[index], Precisions[index]) = (date, precision);

    public DateTime[] ValidDates() => Valid == count ? Dates : [.. Dates.Where((_, index) => Has(index))];
}
