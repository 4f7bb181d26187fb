using System.Runtime.InteropServices;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Columns;

/// <summary>The date of each of a run of cells. One that is no date has <see cref="DatePrecision.None"/>.</summary>
internal sealed class DateRun(int count)
{
    public DateTime[] Dates { get; } = new DateTime[count];

    public DatePrecision[] Precisions { get; } = new DatePrecision[count];

    public int Count => count;

    public int Valid => count - Bytes.Count((byte)DatePrecision.None);

    /// <summary>Whether every date is a whole year.</summary>
    public bool IsYears => !Bytes.ContainsAnyExcept((byte)DatePrecision.None, (byte)DatePrecision.Year);

    private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(Precisions.AsSpan());

    public bool Has(DatePrecision precision) => Bytes.Contains((byte)precision);

    public bool Has(int index) => Precisions[index] != DatePrecision.None;

    public void Set(int index, DateTime date, DatePrecision precision) => (Dates[index], Precisions[index]) = (date, precision);

    public DateTime[] ValidDates() => Valid == count ? Dates : [.. Dates.Where((_, index) => Has(index))];
}
