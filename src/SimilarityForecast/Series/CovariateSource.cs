using SimilarityForecast.Internal;

namespace SimilarityForecast.Data;

/// <summary>A covariate as it was given. Its dates are matched late, since the series may still be put in a zone.</summary>
/// <param name="Name">What the values are.</param>
/// <param name="IsKnownAhead">Whether it reaches over the horizon.</param>
/// <param name="Values">Its entries.</param>
/// <param name="Dated">The series that they come from, or null if they go by position.</param>
internal sealed record CovariateSource(string Name, bool IsKnownAhead, double[] Values, TimeSeries? Dated = null)
{
    /// <inheritdoc cref="Covariate.Categories"/>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>The covariate with entries that are matched to a series.</summary>
    public Covariate ToCovariate(double[] entries) => new(Name, IsKnownAhead, entries) { Categories = Categories };

    /// <inheritdoc cref="ToCovariate(double[])"/>
    public Covariate ToCovariate(EntryList entries) => new(Name, IsKnownAhead, entries) { Categories = Categories };

    /// <summary>The entry for each of some dates and then for the steps after them, as far as the covariate reaches.</summary>
    /// <param name="series">The series that it belongs to.</param>
    /// <param name="dates">The series' dates, with or without the absent ones.</param>
    /// <param name="entries">The index in the series of each date, -1 for an absent one; null if they are the series' own.</param>
    public double[] Align(TimeSeries series, DateTime[] dates, int[]? entries)
    {
        if (Dated is null)
        {
            return entries is null ? Values : Spread(entries, series.Values.Length);
        }

        DateTime[] own = DatesLike(series);
        Spacing? spacing = series.Spacing;
        List<double> aligned = new(dates.Length);
        DateTime due = default;
        int most = dates.Length + (IsKnownAhead && spacing is not null ? Limits.Horizon : 0);
        int at = 0;
        while (at < own.Length && aligned.Count < most)
        {
            if (aligned.Count < dates.Length)
            {
                due = dates[aligned.Count];
            }
            else if (spacing!.After(due, 1) is [DateTime next])
            {
                due = next;
            }
            else
            {
                break;
            }

            while (at < own.Length && own[at] < due && spacing?.Matches(due, own[at]) != true)
            {
                at++;
            }

            if (at < own.Length)
            {
                aligned.Add(own[at] == due || spacing?.Matches(due, own[at]) == true ? Values[at++] : double.NaN);
            }
        }

        // A past covariate that ends early has a gap there. One that is known ahead stays short, until a forecast needs more.
        return [.. aligned, .. Enumerable.Repeat(double.NaN, IsKnownAhead ? 0 : dates.Length - aligned.Count)];
    }

    /// <summary>Entries by position, with a gap for each absent date. Those after the series' own follow.</summary>
    private double[] Spread(int[] entries, int rows) =>
    [
        .. entries.Select(entry => (uint)entry < Values.Length ? Values[entry] : double.NaN),
        .. Values.AsSpan(Math.Min(rows, Values.Length)),
    ];

    /// <summary>Its dates as the series tells the time. Where only one of the two has a zone, plain dates are on that clock.</summary>
    private DateTime[] DatesLike(TimeSeries series) => (series.Zone, Dated!.Zone) switch
    {
        ({ } zone, null) => Dated.Instants(zone),
        (null, { } zone) when series.Timestamps[0].Kind == DateTimeKind.Unspecified =>
            Array.ConvertAll(Dated.Timestamps, date => zone.Clock(date)),
        _ => Dated.Timestamps,
    };
}
