using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Evaluation;

/// <summary>Scores a tuner's candidates on one checked series, with a single fit for kNN candidates that differ in k alone.</summary>
internal sealed class TuningRun<T>(IReadOnlyList<T> candidates, BacktestPlan plan, Metric metric, TimeSeries series)
    where T : class, IPredictor
{
    /// <summary>A score for each candidate, in their order.</summary>
    public CandidateScore<T>[] ScoreAll(Work work, IProgress<double>? progress)
    {
        int[][] groups = [.. Enumerable.Range(0, candidates.Count).GroupBy(SharedFit).Select(group => group.ToArray())];
        T[][] members = Array.ConvertAll(groups, group => Array.ConvertAll(group, index => candidates[index]));
        CandidateScore<T>[][] scored = work.Map(groups.Length, (i, share) => Score(members[i], share), progress);
        CandidateScore<T>[] scores = [.. scored.SelectMany(group => group)];
        Array.Sort([.. groups.SelectMany(group => group)], scores);
        return scores;
    }

    /// <summary>A key that is equal for the candidates that one fit serves.</summary>
    private object SharedFit(int index) =>
        SharedFits.Serves(series) && candidates[index] is IKnnPredictor { Window: int window } knn ? knn.With(window, 1) : index;

    private CandidateScore<T>[] Score(T[] group, Work work)
    {
        BacktestResult[] tests;
        try
        {
            tests = Backtest(group, work);
        }
        catch (ArgumentException refusal) when (group.Length == 1 || refusal.ParamName == nameof(series))
        {
            return Array.ConvertAll(group, candidate => new CandidateScore<T>(candidate, Checks.Reason(refusal)));
        }
        catch (ArgumentException)
        {
            // One k's forecast has overflowed, which says nothing of the others.
            return [.. group.SelectMany(candidate => Score([candidate], work))];
        }

        return [.. group.Zip(tests, (candidate, test) => new CandidateScore<T>(candidate, test, test.Score(metric)))];
    }

    private BacktestResult[] Backtest(T[] group, Work work)
    {
        if (group is [T alone])
        {
            return [plan.Run($"{alone}", alone, series, work)];
        }

        int[] counts = [.. group.Cast<IKnnPredictor>().Select(knn => knn.Neighbors)];
        return plan.RunEach(
            [.. group.Select(candidate => $"{candidate}")],
            group[Array.IndexOf(counts, counts.Max())],
            (model, steps) => Array.ConvertAll(((KnnModel)model).PredictEach(counts, steps), values => new Forecast(values)),
            series,
            work);
    }
}
