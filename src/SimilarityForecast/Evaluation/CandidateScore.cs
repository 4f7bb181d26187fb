namespace SimilarityForecast.Evaluation;

/// <summary>How one candidate did in a tuning.</summary>
/// <typeparam name="T">The candidate's type.</typeparam>
public sealed class CandidateScore<T>
    where T : class, IPredictor
{
    internal CandidateScore(T predictor, BacktestResult backtest, double score) =>
        (Predictor, Backtest, Score) = (predictor, backtest, score);

    internal CandidateScore(T predictor, string skipReason) => (Predictor, SkipReason, Score) = (predictor, skipReason, double.NaN);

    /// <summary>The candidate.</summary>
    public T Predictor { get; }

    /// <summary>Its window, if it is a kNN predictor that was given one.</summary>
    public int? Window => (Predictor as IKnnPredictor)?.Window;

    /// <summary>Its number of neighbors, if it is a kNN predictor.</summary>
    public int? Neighbors => (Predictor as IKnnPredictor)?.Neighbors;

    /// <summary>The value of the tuner's metric; NaN if the candidate was skipped or the metric is undefined for it.</summary>
    public double Score { get; }

    /// <summary>The backtest behind the score; null if the candidate was skipped.</summary>
    public BacktestResult? Backtest { get; }

    /// <summary>Why the candidate was skipped; null if it was not.</summary>
    public string? SkipReason { get; }

    /// <summary>The candidate, with its score or the reason for none.</summary>
    public override string ToString() => $"{Predictor}: {SkipReason ?? Display.Table.Number(Score)}";
}
