using SimilarityForecast.Display;

namespace SimilarityForecast.Evaluation;

/// <summary>The best candidate of a tuning, and how each one did.</summary>
/// <typeparam name="T">The candidates' type.</typeparam>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class TuningResult<T> : IHtmlDisplay
    where T : class, IPredictor
{
    internal TuningResult(CandidateScore<T>[] candidates, Metric metric)
    {
        Candidates = candidates;
        Metric = metric;
        Skipped = Array.FindAll(candidates, candidate => candidate.SkipReason is not null);
        Ranked = [.. candidates.Where(one => !double.IsNaN(one.Score)).OrderBy(one => metric.Loss(one.Score))];
        if (Ranked.Length == 0)
        {
            throw NoScore("series");
        }
    }

    /// <summary>The first candidate with the best score. It is not fitted yet.</summary>
    public T Best => Ranked[0].Predictor;

    /// <summary>Its score, which flatters it since it was chosen by it. Backtest the tuner for a fair one.</summary>
    public double BestScore => Ranked[0].Score;

    /// <summary>What the candidates were scored by.</summary>
    public Metric Metric { get; }

    /// <summary>Every candidate, the skipped ones included, in the order given.</summary>
    public IReadOnlyList<CandidateScore<T>> Candidates { get; }

    /// <summary>The candidates that refused the series, each with the reason.</summary>
    public IReadOnlyList<CandidateScore<T>> Skipped { get; }

    /// <summary>The candidates that have a score, best first.</summary>
    internal CandidateScore<T>[] Ranked { get; }

    /// <summary>The scores, best first, and the candidates without one, as plain-text tables.</summary>
    public override string ToString() => EvaluationTables.Of(this).ToText();

    /// <summary>The same tables in HTML, which is how a notebook shows them.</summary>
    public string ToHtml() => EvaluationTables.Of(this).ToHtml();

    private ArgumentException NoScore(string name) => new(
        Skipped.Count == Candidates.Count
            ? $"{name} suits no candidate. The first is {Skipped[0]}"
            : $"{name} leaves {Metric} undefined for every candidate; tune by a metric that always has a value, such as Metric.Mse.",
        name);
}
