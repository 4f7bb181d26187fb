using SimilarityForecast.Data;

namespace SimilarityForecast.Fleet.Storage;

/// <summary>What a column of the rows holds.</summary>
/// <param name="Name">The covariate's name.</param>
/// <param name="IsKnownAhead">Whether it reaches over the horizon.</param>
/// <param name="Categories">The label of each code, or null for numbers. Labels are only ever added, so a stored code stays true.</param>
internal sealed record StoredCovariate(string Name, bool IsKnownAhead, IReadOnlyList<string>? Categories = null)
{
    /// <summary>A covariate before its first entries.</summary>
    public static StoredCovariate Like(CovariateSource source) =>
        new(source.Name, source.IsKnownAhead, source.Categories is null ? null : []);

    /// <summary>A batch's entries, which have codes of their own, in the stored ones.</summary>
    /// <exception cref="ArgumentException">Labels and numbers would be mixed, or there would be too many categories.</exception>
    public CovariateSource Recode(CovariateSource source, string argument)
    {
        // With no label yet, all that is stored is gaps.
        bool turnsToNumbers = Categories is [] && source.Categories is null && Array.Exists(source.Values, double.IsFinite);
        return turnsToNumbers
            ? source
            : CodedWords.Continue(Categories, source, argument, holder: "the stored series has", remedy: "send it under another name");
    }

    /// <summary>The covariate once a batch is stored. It equals this one if the batch adds nothing.</summary>
    public StoredCovariate After(CovariateSource source, string argument)
    {
        IReadOnlyList<string>? labels = Recode(source, argument).Categories;
        return new(Name, source.IsKnownAhead, labels?.Count == Categories?.Count ? Categories : labels);
    }
}
