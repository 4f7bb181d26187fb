using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Packing;
using SimilarityForecast.Fleet.Storage;
using static System.FormattableString;

namespace SimilarityForecast.Fleet.Appending;

/// <summary>The rules for a cell that is sent for a date which may have one already.</summary>
internal static class Changes
{
    /// <summary>The latest date that has a value, or null.</summary>
    public static long? LastKnown(Rows rows) => Array.FindLastIndex(rows.Columns[0], double.IsFinite) is int last and >= 0 ? rows.Ticks[last] : null;

    /// <summary>The given cells that change the series, and the head with the origin of any future that they bring.</summary>
    /// <exception cref="ArgumentException">A cell may not replace the stored one.</exception>
    public static (Rows Cells, Head Head) Of(Batch batch, Rows given, Rows stored, Head head)
    {
        long? origin = LastKnown(given);
        bool isOutdated = origin < head.OutlookOrigin, hasOutlook = false;
        Rows changes = Rows.Blank(given.Ticks, given.Columns.Length);
        for (int row = 0; row < given.Count; row++)
        {
            int at = Array.BinarySearch(stored.Ticks, given.Ticks[row]);
            bool isOpen = double.IsNaN(stored[0, at]), isAhead = given.Ticks[row] > origin;
            for (int column = 0; column < given.Columns.Length; column++)
            {
                (double sent, double held) = (given[column, row], stored[column, at]);
                bool isKnownAhead = column > 0 && head.Covariates[column - 1].IsKnownAhead;
                bool takes = sent switch
                {
                    _ when Rows.IsWithdrawn(sent) => !Rows.IsWithdrawn(held),
                    _ when Rows.IsAbsent(sent) || sent.Equals(held) && !Rows.IsAbsent(held) => false,
                    double.NaN => Rows.IsAbsent(held),
                    _ when double.IsNaN(held) || batch.Correct => true,

                    // An outlook that a later one or the event itself has overtaken is no conflict: it may be a retry.
                    _ when isKnownAhead && isAhead => isOpen && !isOutdated,
                    _ when isKnownAhead && isOpen => true,
                    _ => throw Conflict(batch, head, column, given.Ticks[row], sent, held),
                };
                changes.Columns[column][row] = takes ? sent : Rows.Absent;
                hasOutlook |= takes && isKnownAhead && (isAhead || origin is null);
            }
        }

        return (changes.WithoutBlanks(), hasOutlook ? head with { OutlookOrigin = Math.Max(head.OutlookOrigin, origin ?? head.Newest) } : head);
    }

    private static ArgumentException Conflict(Batch batch, Head head, int column, long ticks, double sent, double held)
    {
        StoredCovariate? covariate = column == 0 ? null : head.Covariates[column - 1];
        string what = covariate is null ? batch.Argument : $"The covariate '{covariate.Name}'";
        string date = IsoDate.Format(new DateTime(ticks, head.Kind), ZoneText.Parse(head.Zone));
        string fault = $"{what} holds {Show(sent)} for {date}, where {Show(held)} is stored";
        return new($"{fault}; pass correct: true to replace it.", batch.Argument);

        string Show(double cell) => covariate?.Categories is { } labels ? $"'{labels[(int)cell]}'" : Invariant($"{cell}");
    }
}
