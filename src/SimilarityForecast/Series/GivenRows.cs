namespace SimilarityForecast.Data;

/// <summary>A live series on the user's own steps, from its first known value to its last.</summary>
/// <remarks>It is kept where a model's steps lose something: an hour that the clock repeats, or a gap's irregular date.</remarks>
/// <param name="Dates">The date of each row. Copies share the array, which is only written past their ends.</param>
/// <param name="Values">The value of each row.</param>
/// <param name="Covariates">Each covariate's entries, as far as it is known.</param>
internal sealed record GivenRows(DateTime[] Dates, EntryList Values, EntryList[] Covariates)
{
    public static GivenRows Empty(int covariates) => new([], EntryList.Empty, [.. Enumerable.Repeat(EntryList.Empty, covariates)]);

    /// <summary>A copy with more rows.</summary>
    /// <param name="absent">The dates between the last row and the new ones.</param>
    /// <param name="dates">The new rows' dates.</param>
    /// <param name="values">Their values.</param>
    public GivenRows Add(ReadOnlySpan<DateTime> absent, ReadOnlySpan<DateTime> dates, ReadOnlySpan<double> values)
    {
        int start = Values.Count + absent.Length;
        DateTime[] all = Dates;
        if (start + dates.Length > all.Length)
        {
            Array.Resize(ref all, Math.Max(start + dates.Length, all.Length / 2 * 3));
        }

        absent.CopyTo(all.AsSpan(Values.Count));
        dates.CopyTo(all.AsSpan(start));
        return this with { Dates = all, Values = Values.With(start, values) };
    }

    /// <summary>A copy with entries of one covariate from a row on.</summary>
    public GivenRows With(int covariate, int firstRow, ReadOnlySpan<double> entries)
    {
        EntryList[] covariates = [.. Covariates];
        covariates[covariate] = covariates[covariate].With(firstRow, entries);
        return this with { Covariates = covariates };
    }
}
