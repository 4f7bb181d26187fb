using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>The forecast values, and how they came about.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class Forecast : IHtmlDisplay
{
    private IReadOnlyList<IReadOnlyList<Neighbor>>? _neighbors;
    private Explanation? _explanation;

    /// <summary>Creates a forecast, as a predictor of your own does.</summary>
    /// <param name="values">The value of each step. The forecast keeps this array.</param>
    /// <param name="neighbors">The neighbors of each step, or null if the method uses none.</param>
    public Forecast(double[] values, IReadOnlyList<IReadOnlyList<Neighbor>>? neighbors = null)
    {
        Values = Guard.NotNull(values, "an array with a value for each step");
        if (neighbors is not null && neighbors.Count != values.Length)
        {
            throw new ArgumentException(
                $"neighbors has {neighbors.Count} entries; it needs one for each of the {values.Length} steps, or null.", nameof(neighbors));
        }

        Found = neighbors;
    }

    /// <summary>A copy, to be changed by an initializer.</summary>
    internal Forecast(Forecast other, double[]? values = null)
    {
        (Values, Timestamps, Zone, Intervals, Members) = (values ?? other.Values, other.Timestamps, other.Zone, other.Intervals, other.Members);
        (Window, Period, Fallback, FilledGaps, Inputs, Adjustment) = (other.Window, other.Period, other.Fallback, other.FilledGaps, other.Inputs, other.Adjustment);
        (Method, Found, Past, Steps, Spread, Bounds) = (other.Method, other.Found, other.Past, other.Steps, other.Spread, other.Bounds);
    }

    /// <summary>The value of each step.</summary>
    public double[] Values { get; }

    /// <summary>The date of each step, from the one after the last known value; empty without regular dates. They are UTC if the series has a zone.</summary>
    public DateTime[] Timestamps { get; internal init; } = [];

    /// <summary>For each step, the past windows behind it, best first. A method that uses none gives empty lists.</summary>
    public IReadOnlyList<IReadOnlyList<Neighbor>> Neighbors => _neighbors ??= Found switch
    {
        null => new NeighborLists(Values.Length, _ => []),
        _ when Steps is null && Past?.NeedsPlacing != true => Found,
        _ => new NeighborLists(Values.Length, step => Past is null ? Found[ModelStep(step)] : Found[ModelStep(step)].Select(Past.Place)),
    };

    /// <summary>The past moments that carry the forecast's weight, over all members and steps, each once and the heaviest first.</summary>
    public IReadOnlyList<PastMoment> Moments => Explanation.Moments;

    /// <summary>The weight that came from no neighbor, by method, such as Theta. With the weights of <see cref="Moments"/> it sums to 1.</summary>
    public IReadOnlyList<Share> OtherShares => Explanation.Others;

    /// <summary>The share of each covariate and season in what the learned similarity could explain, largest first; empty where it had no say.</summary>
    public IReadOnlyList<Share> Inputs { get; internal init; } = [];

    /// <summary>What the learned similarity's linear model added to each step, beyond what followed the neighbors; empty where it had no say.</summary>
    public double[] Adjustment { get; internal init; } = [];

    /// <summary>A band for each level given to <c>WithIntervals</c>, in that order; otherwise empty.</summary>
    public IReadOnlyList<PredictionInterval> Intervals { get; internal init; } = [];

    /// <summary>A committee's members with their weights and forecasts; otherwise empty.</summary>
    public IReadOnlyList<MemberForecast> Members { get; internal init; } = [];

    /// <summary>The window that a kNN predictor used, whether given or taken from the series; otherwise null.</summary>
    public int? Window { get; internal init; }

    /// <summary>The seasonal period that the method used, 1 for none; null if the method has no period.</summary>
    public int? Period { get; internal init; }

    /// <summary>The number of gaps and absent dates that were filled, each from earlier values.</summary>
    public int FilledGaps { get; internal init; }

    /// <summary>What the method set aside, assumed or simplified, and why; null if there was nothing.</summary>
    public string? Fallback { get; internal init; }

    /// <summary>The zone that dates are shown in.</summary>
    internal TimeZoneInfo? Zone { get; init; }

    /// <summary>What the weight that lies on no neighbor is called.</summary>
    internal string? Method { get; init; }

    /// <summary>The neighbors as the model found them: by its own steps, and with indexes into <see cref="Past"/>.</summary>
    internal IReadOnlyList<IReadOnlyList<Neighbor>>? Found { get; init; }

    internal Past? Past { get; init; }

    /// <summary>The model's step that each step is; null if they are the same.</summary>
    internal int[]? Steps { get; init; }

    /// <summary>The distribution of each of the model's steps, which a method may give before intervals are asked for.</summary>
    internal Spread? Spread { get; init; }

    /// <summary>The bounds on the model's steps.</summary>
    internal Bounds Bounds { get; init; } = Bounds.None;

    internal Explanation Explanation { get => _explanation ??= Explanation.Of(this); init => _explanation = value; }

    /// <summary>For each step, the value that the actual one stays below with a given probability.</summary>
    /// <param name="probability">Above 0 and below 1. At 0.9 it is the upper bound of the 80% band.</param>
    /// <exception cref="InvalidOperationException">The forecast has no intervals.</exception>
    public double[] Quantile(double probability)
    {
        if (probability is not (> 0 and < 1))
        {
            throw Guard.OutOfRange(nameof(probability), probability, "above 0 and below 1, such as 0.9");
        }

        return Intervals.Count > 0 && Spread is not null
            ? Pick(Spread.Quantiles([Spread.Score(probability)], Bounds)[0], Steps)
            : throw new InvalidOperationException("The forecast has no intervals, and so no quantiles; forecast with predictor.WithIntervals(0.8).");
    }

    /// <summary>The steps as a plain-text table.</summary>
    public override string ToString() => string.Join(Environment.NewLine + Environment.NewLine, ForecastTables.Of(this));

    /// <summary>The steps as an HTML table, which is how a notebook shows them.</summary>
    public string ToHtml() => string.Concat(ForecastTables.Of(this).Select(table => table.ToHtml()));

    /// <summary>Several fallbacks as one.</summary>
    internal static string? Join(params IEnumerable<string?> reasons) => string.Join("; ", reasons.OfType<string>().Distinct()) is { Length: > 0 } all ? all : null;

    internal int ModelStep(int step) => Steps?[step] ?? step;

    /// <summary>A model's forecast as the user gets it, members included.</summary>
    /// <param name="series">What the model was given.</param>
    /// <param name="timestamps">The date of each step, or none.</param>
    /// <param name="steps">The model's step for each; null if they are the same.</param>
    internal Forecast Dated(Observations series, DateTime[] timestamps, int[]? steps) => new(this, Pick(Values, steps))
    {
        Timestamps = timestamps,
        Zone = series.Zone,
        Past = Past is null ? new(series) : Past with { Series = series },
        Steps = steps is null ? Steps : Array.ConvertAll(steps, ModelStep),
        Adjustment = Adjustment.Length == 0 ? [] : Pick(Adjustment, steps),
        Intervals = steps is null ? Intervals : [.. Intervals.Select(band => new PredictionInterval(band.Level, Pick(band.Lower, steps), Pick(band.Upper, steps)))],
        Members = [.. Members.Select(member => new MemberForecast(member.Name, member.Weight, member.Forecast.Dated(series, timestamps, steps)))],
    };

    private static double[] Pick(double[] values, int[]? steps) => steps is null ? values : Array.ConvertAll(steps, step => values[step]);
}
