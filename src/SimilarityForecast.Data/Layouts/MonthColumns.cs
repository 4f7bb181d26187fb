using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Finds the layout with a row per year and a column per month or quarter.</summary>
internal static class MonthColumns
{
    public static PeriodColumns? Find(DataTable table, DateRun? years, int[] free, ReadContext context)
    {
        if (years is not { IsYears: true })
        {
            return null;
        }

        int[] columns = [.. free.Where(column => table.Kinds[column] is CellKind.Number or CellKind.Empty)];
        foreach (DatePrecision precision in (DatePrecision[])[DatePrecision.Month, DatePrecision.Quarter])
        {
            (int Column, int Month)[] named =
            [
                .. columns.Select(column => (column, DateWords.TryPartOfYear(table.Headers[column], out int month, out DatePrecision length) && length == precision ? month : 0))
                    .Where(part => part.Item2 > 0),
            ];
            if (named.Length >= 3 && named.DistinctBy(part => part.Month).Count() == named.Length)
            {
                return Of(table, years, named, precision, context);
            }
        }

        string[] first = [.. columns.Take(12).Select(column => table.Headers[column].TrimStart('0'))];
        bool unnamed = columns.Length is 12 or 13 && !table.HasHeaders;
        if (unnamed)
        {
            context.Warn(table.Line(0), "the twelve numbers after each year were read as its months. If they are separate series, add a header.");
        }

        return unnamed || string.Concat(first) == "JFMAMJJASOND" || first.SequenceEqual(Enumerable.Range(1, 12).Select(month => Invariant($"{month}")))
            ? Of(table, years, [.. columns.Take(12).Select((column, i) => (column, i + 1))], DatePrecision.Month, context)
            : null;
    }

    /// <summary>Months from the start of a row's year to each part. A fiscal year, such as July to June, runs on into the next one.</summary>
    public static int[] Offsets(int[] months, int line, ReadContext context)
    {
        int[] wraps = [.. Enumerable.Range(1, months.Length - 1).Where(i => months[i] < months[i - 1])];
        int wrap = wraps is [int only] && months[^1] < months[0] ? only : months.Length;
        if (wrap < months.Length)
        {
            context.Warn(line, "the months run past December. Each year was read as the one that its first month lies in.");
        }

        return [.. months.Select((month, i) => month - 1 + (i >= wrap ? 12 : 0))];
    }

    private static PeriodColumns Of(DataTable table, DateRun years, (int Column, int Month)[] parts, DatePrecision precision, ReadContext context)
    {
        int[] offsets = Offsets([.. parts.Select(part => part.Month)], table.Line(0), context);
        return new(table, years, [.. parts.Select(part => part.Column)], precision, (year, part) => year.AddMonths(offsets[part]), context);
    }
}
