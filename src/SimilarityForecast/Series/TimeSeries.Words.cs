using SimilarityForecast.Internal;

namespace SimilarityForecast.Data;

// Covariates in words: flags and categories.
// They have methods of their own, since an overload of WithCovariate would make a call with null or [] ambiguous.
public sealed partial class TimeSeries
{
    /// <summary>The label of each code in <see cref="Values"/>, if the series is a file's column of categories; or else null.</summary>
    internal IReadOnlyList<string>? Categories { get; init; }

    /// <summary>What a file's column is as a covariate, where that differs from its numbers, as for 0, a, b and c; or else null.</summary>
    internal TimeSeries? AsCovariate { get; init; }

    /// <summary>A copy with a flag that is known over the horizon, such as a promotion. It becomes a covariate of 0 and 1.</summary>
    /// <param name="name">What the flag says.</param>
    /// <param name="flags">One for each of <see cref="Values"/>, then one for each step ahead.</param>
    public TimeSeries WithFlag(string name, IEnumerable<bool> flags) => WithFlags(name, flags, isKnownAhead: true);

    /// <summary>A copy with a flag that is known only as far as the series, such as an outage.</summary>
    /// <param name="name">What the flag says.</param>
    /// <param name="flags">One for each of <see cref="Values"/>.</param>
    public TimeSeries WithPastFlag(string name, IEnumerable<bool> flags) => WithFlags(name, flags, isKnownAhead: false);

    /// <summary>A copy with a covariate in words that is known over the horizon, such as the kind of campaign.</summary>
    /// <remarks>Case does not count. Words such as "yes" and "no" alone make a flag.</remarks>
    /// <param name="name">What the labels are.</param>
    /// <param name="labels">One for each of <see cref="Values"/>, then one for each step ahead. Null is a gap.</param>
    /// <exception cref="ArgumentException">The labels are free text, or make more than 50 categories.</exception>
    public TimeSeries WithCategory(string name, IEnumerable<string?> labels) => WithLabels(name, labels, isKnownAhead: true);

    /// <summary>A copy with a covariate in words that is known only as far as the series, such as the kind of weather.</summary>
    /// <param name="name">What the labels are.</param>
    /// <param name="labels">One for each of <see cref="Values"/>. Null is a gap.</param>
    /// <exception cref="ArgumentException">The labels are free text, or make more than 50 categories.</exception>
    public TimeSeries WithPastCategory(string name, IEnumerable<string?> labels) => WithLabels(name, labels, isKnownAhead: false);

    /// <summary>
    /// Later values of a model's series, with their categories in the codes of the model's covariates of the same names.
    /// </summary>
    internal TimeSeries InCodesOf(Covariate[] known, string argument)
    {
        CovariateSource Recoded(CovariateSource source) =>
            CodedWords.Continue(known.First(own => own.Name == source.Name).Categories, source, argument);
        return With(Values, Timestamps, Array.ConvertAll(Sources, Recoded));
    }

    private TimeSeries WithFlags(string name, IEnumerable<bool> flags, bool isKnownAhead)
    {
        double[] values = [.. Guard.NotNull(flags, "a true or false for each step").Select(flag => flag ? 1.0 : 0)];
        return WithPositional(name, values, isKnownAhead, nameof(flags));
    }

    private TimeSeries WithLabels(string name, IEnumerable<string?> labels, bool isKnownAhead)
    {
        CodedWords words = CodedWords.Of(Guard.NotNull(labels, "a label for each step"), marksGap: _ => false, out string? fault)
            ?? throw new ArgumentException($"The covariate '{name}' {fault}.", nameof(labels));
        return WithPositional(name, words.Values, isKnownAhead, nameof(labels), words.Categories);
    }

    /// <summary>Refuses arithmetic on the codes of categories.</summary>
    private void NeedNumbers(string what)
    {
        if (Categories is not null)
        {
            throw new InvalidOperationException($"'{Name}' holds categories, which cannot be {what}; use it as a covariate as it is.");
        }
    }
}
