using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>The forecast values, and how they came about.</summary>
/// <remarks>It does not change, and is safe to share between threads.</remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
[JsonConverter(typeof(ForecastJsonConverter))]
public sealed class Forecast : IHtmlDisplay
{
    private IReadOnlyList<IReadOnlyList<Neighbor>>? _neighbors;
    private MomentWeights? _momentWeights;

    /// <summary>Creates a forecast, as a predictor of your own does.</summary>
    /// <param name="values">The value of each step. The forecast keeps this array.</param>
    /// <param name="neighbors">The neighbors of each step, or null if the method uses none.</param>
    public Forecast(double[] values, IReadOnlyList<IReadOnlyList<Neighbor>>? neighbors = null)
    {
        Values = Guard.NotNull(values, "an array with a value for each step");
        if (neighbors is not null && neighbors.Count != values.Length)
        {
            throw new ArgumentException(
                $"neighbors has {neighbors.Count} entries; it needs one for each of the {values.Length} steps, or null.",
                nameof(neighbors));
        }

        Explanation = neighbors is null ? Explanation.None : new() { Neighbors = neighbors };
    }

    /// <summary>A copy, to be changed by an initializer.</summary>
    internal Forecast(Forecast other, double[]? values = null)
    {
        Values = values ?? other.Values;
        Dates = other.Dates;
        FilledGaps = other.FilledGaps;
        Distribution = other.Distribution;
        Explanation = other.Explanation;
        Notes = other.Notes;
    }

    /// <summary>The value of each step.</summary>
    public double[] Values { get; }

    /// <summary>
    /// The date of each step, from the one after the last known value; empty without regular dates. They are UTC if the series has a zone.
    /// </summary>
    public DateTime[] Timestamps => Dates.Timestamps;

    /// <summary>For each step, the past windows behind it, best first. A method that uses none gives empty lists.</summary>
    public IReadOnlyList<IReadOnlyList<Neighbor>> Neighbors => _neighbors ??= PlaceNeighbors();

    /// <summary>The past moments that carry the forecast's weight, over all members and steps, each once and the heaviest first.</summary>
    public IReadOnlyList<PastMoment> Moments => MomentWeights.Moments;

    /// <summary>
    /// The weight that came from no neighbor, by method, such as Theta. With the weights of <see cref="Moments"/> it sums to 1.
    /// </summary>
    public IReadOnlyList<Share> OtherShares => MomentWeights.Others;

    /// <summary>
    /// The share of each covariate and season in what the learned similarity could explain, largest first; empty where it had no say.
    /// </summary>
    public IReadOnlyList<Share> Inputs => Explanation.Inputs;

    /// <summary>
    /// What the learned similarity's linear model added to each step, beyond what followed the neighbors; empty where it had no say.
    /// </summary>
    public double[] Adjustment => Explanation.Adjustment;

    /// <summary>A band for each level given to <c>WithIntervals</c>, in that order; otherwise empty.</summary>
    public IReadOnlyList<PredictionInterval> Intervals => Distribution.Intervals;

    /// <summary>A committee's members with their weights and forecasts; otherwise empty.</summary>
    public IReadOnlyList<MemberForecast> Members => Explanation.Members;

    /// <summary>The window that a kNN predictor used, whether given or taken from the series; otherwise null.</summary>
    public int? Window => Explanation.Window;

    /// <summary>The seasonal period that the method used, 1 for none; null if the method has no period.</summary>
    public int? Period => Explanation.Period;

    /// <summary>The number of gaps and absent dates that were filled, each from earlier values.</summary>
    public int FilledGaps { get; internal init; }

    /// <summary>What the method set aside, assumed or simplified, and why; null if there was nothing.</summary>
    public string? Fallback => Note.Join(Notes);

    internal ForecastDates Dates { get; init; } = ForecastDates.None;

    internal PredictiveDistribution Distribution { get; init; } = PredictiveDistribution.None;

    internal Explanation Explanation { get; init; }

    internal Note[] Notes { get; init; } = [];

    /// <summary>They are found when first read, unless given: a forecast from JSON has no series to find them in.</summary>
    [AllowNull]
    internal MomentWeights MomentWeights { get => _momentWeights ??= MomentWeights.Of(this); init => _momentWeights = value; }

    /// <summary>For each step, the value that the actual one stays below with a given probability.</summary>
    /// <param name="probability">Above 0 and below 1. At 0.9 it is the upper bound of the 80% band.</param>
    /// <exception cref="InvalidOperationException">The forecast has no intervals.</exception>
    public double[] Quantile(double probability)
    {
        if (probability is not (> 0 and < 1))
        {
            throw Guard.OutOfRange(nameof(probability), probability, "above 0 and below 1, such as 0.9");
        }

        return Intervals.Count > 0 && Distribution.Quantiles is { } quantiles
            ? Dates.Pick(quantiles.At([QuantileFunction.Score(probability)], Distribution.Bounds)[0])
            : throw new InvalidOperationException(
                "The forecast has no intervals, and so no quantiles; forecast with predictor.WithIntervals(0.8).");
    }

    /// <summary>
    /// Why the forecast is what it is: what each input adds to each step, and the episodes of the past that it rests on.
    /// </summary>
    public ForecastExplanation Explain() => new(this);

    /// <summary>The dates, values, bands and notes alone, which is what a web API should send.</summary>
    public ForecastSummary Summary() => new(
        Timestamps,
        Dates.Zone?.Id,
        Values,
        [.. Intervals.Select(band => new IntervalSummary(band.Level, band.Lower, band.Upper))],
        Array.ConvertAll(Notes, note => note.Text));

    /// <summary>The steps as a plain-text table.</summary>
    public override string ToString() => string.Join(Environment.NewLine + Environment.NewLine, ForecastTables.Of(this));

    /// <summary>The steps as an HTML table, which is how a notebook shows them.</summary>
    public string ToHtml() => string.Concat(ForecastTables.Of(this).Select(table => table.ToHtml()));

    /// <summary>A copy with more notes.</summary>
    internal Forecast Noting(params IEnumerable<Note?> notes) => new(this) { Notes = Note.List([.. Notes, .. notes]) };

    /// <summary>A model's forecast as the user gets it, members included.</summary>
    /// <param name="series">What the model was given.</param>
    /// <param name="dates">The dates of the user's steps, and the model's step for each.</param>
    internal Forecast Dated(Observations series, ForecastDates dates) => new(this, dates.Pick(Values))
    {
        Dates = dates with { Steps = dates.Steps is null ? Dates.Steps : Array.ConvertAll(dates.Steps, Dates.ModelStep) },
        Distribution = dates.Steps is null ? Distribution : Distribution with
        {
            Intervals = [.. Intervals.Select(band => new PredictionInterval(band.Level, dates.Pick(band.Lower), dates.Pick(band.Upper)))],
        },
        Explanation = Explanation with
        {
            Past = Explanation.Past is { } past ? past with { Series = series } : new(series),
            Adjustment = dates.Pick(Adjustment),
            Members = [.. Members.Select(member => new MemberForecast(member.Name, member.Weight, member.Forecast.Dated(series, dates)))],
        },
    };

    /// <summary>The model's neighbors by the user's steps, with their dates and the user's indexes.</summary>
    private IReadOnlyList<IReadOnlyList<Neighbor>> PlaceNeighbors()
    {
        if (Explanation.Neighbors is not { } found)
        {
            return new NeighborLists(Values.Length, _ => []);
        }

        Past? past = Explanation.Past;
        if (Dates.Steps is null && past?.NeedsPlacing != true)
        {
            return found;
        }

        return new NeighborLists(Values.Length, step => found[Dates.ModelStep(step)].Select(neighbor => past?.Place(neighbor) ?? neighbor));
    }
}
