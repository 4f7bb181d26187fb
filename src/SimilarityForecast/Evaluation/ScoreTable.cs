using MathNet.Numerics;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Evaluation;

/// <summary>The scores of several methods on several series, with the rank tests that Demšar (2006) recommends for them.</summary>
/// <remarks>
/// NaN stands for no score, as after a failure, and ranks last. A series on which no method has a score is left out of the ranks.
/// Without a series to rank or a second method, the tests give NaN.
/// </remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class ScoreTable : IHtmlDisplay
{
    private readonly string[] _methods;
    private readonly double[][] _ranks;
    private readonly Func<double, double> _loss;

    /// <summary>Creates the table from any scores. It keeps its own copy.</summary>
    /// <param name="methods">The methods' names.</param>
    /// <param name="rows">A row per series, with a score per method.</param>
    /// <param name="higherIsBetter">False for errors.</param>
    public ScoreTable(IEnumerable<string> methods, IEnumerable<double[]> rows, bool higherIsBetter = false)
        : this(methods, rows, higherIsBetter, score => higherIsBetter ? -score : score)
    {
    }

    /// <summary>Creates a table that ranks its scores by a loss.</summary>
    internal ScoreTable(IEnumerable<string> methods, IEnumerable<double[]> rows, bool higherIsBetter, Func<double, double> loss)
    {
        _loss = loss;
        _methods = Checks.List(methods, "method name");
        Rows = [.. Checks.List(rows, "row of scores").Select((row, i) => row.Length == _methods.Length
            ? row.ToArray()
            : throw new ArgumentException(
                Invariant($"rows holds {row.Length} scores at index {i}; it needs one for each of the {_methods.Length} methods."),
                nameof(rows)))];
        HigherIsBetter = higherIsBetter;
        _ranks = [.. Rows.Where(row => !row.All(double.IsNaN)).Select(Rank)];
        Means = [.. _methods.Select((_, method) => MeanOfDefined(Rows.Select(row => row[method])))];
        MeanRanks = [.. _methods.Select((_, method) => MeanOfDefined(_ranks.Select(row => row[method])))];
    }

    /// <summary>The methods' names.</summary>
    public IReadOnlyList<string> Methods => _methods;

    /// <summary>A row per series, with a score per method.</summary>
    public IReadOnlyList<double[]> Rows { get; }

    /// <summary>Whether the best score is the highest one.</summary>
    public bool HigherIsBetter { get; }

    /// <summary>Each method's mean score, over the series on which it has one.</summary>
    public IReadOnlyList<double> Means { get; }

    /// <summary>Each method's mean rank. The best on a series gets 1, and equal scores share the mean of their ranks.</summary>
    public IReadOnlyList<double> MeanRanks { get; }

    /// <summary>The number of series behind the ranks and the tests.</summary>
    public int RankedSeries => _ranks.Length;

    private bool CanTest => _methods.Length > 1 && RankedSeries > 0;

    /// <summary>The standard error of the difference of two mean ranks.</summary>
    private double StandardError => CanTest ? Math.Sqrt(_methods.Length * (_methods.Length + 1.0) / (6.0 * RankedSeries)) : double.NaN;

    /// <summary>Tests whether any of the methods differ.</summary>
    public FriedmanTest Friedman()
    {
        // Dividing by the ranks' own spread, which ties shrink, is the correction for ties.
        int freedom = _methods.Length - 1;
        double middle = (_methods.Length + 1) / 2.0;
        double between = MeanRanks.Sum(rank => Math.Pow(RankedSeries * (rank - middle), 2));
        double total = _ranks.Sum(row => row.Sum(rank => Math.Pow(rank - middle, 2)));
        if (total == 0)
        {
            return new FriedmanTest(double.NaN, freedom, double.NaN);
        }

        double statistic = freedom * between / total;
        return new FriedmanTest(statistic, freedom, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2));
    }

    /// <summary>Nemenyi's critical difference: two methods differ if their mean ranks are farther apart than this.</summary>
    /// <param name="significance">The chance of any false finding among all pairs, from 0.000001 to 0.5.</param>
    public double CriticalDifference(double significance = 0.05)
    {
        Guard.InRange(significance, 1e-6, 0.5);
        return CanTest ? StudentizedRange.CriticalValue(significance, _methods.Length) / Constants.Sqrt2 * StandardError : double.NaN;
    }

    /// <summary>Dunn's test of every pair of methods, or of one method against each of the others.</summary>
    /// <param name="control">The name of that one method, or null for every pair.</param>
    public IReadOnlyList<DunnTest> Dunn(string? control = null)
    {
        int controlIndex = Array.IndexOf(_methods, control);
        if (control is not null && controlIndex < 0)
        {
            throw Guard.OutOfRange(nameof(control), control, $"one of {string.Join("; ", _methods)}");
        }

        IEnumerable<int> all = Enumerable.Range(0, _methods.Length);
        (int First, int Second)[] pairs = control is null
            ? [.. all.SelectMany(first => all.Skip(first + 1), (first, second) => (first, second))]
            : [.. all.Where(other => other != controlIndex).Select(other => (controlIndex, other))];
        return Array.ConvertAll(pairs, pair =>
        {
            double z = (MeanRanks[pair.First] - MeanRanks[pair.Second]) / StandardError;
            double p = SpecialFunctions.Erfc(Math.Abs(z) / Constants.Sqrt2);
            return new DunnTest(_methods[pair.First], _methods[pair.Second], z, p, Math.Min(1, p * pairs.Length));
        });
    }

    /// <summary>The means and the mean ranks as a plain-text table.</summary>
    public override string ToString() => EvaluationTables.Of(this).ToText();

    /// <summary>The same table in HTML, which is how a notebook shows it.</summary>
    public string ToHtml() => EvaluationTables.Of(this).ToHtml();

    internal static double MeanOfDefined(IEnumerable<double> values) =>
        values.Where(value => !double.IsNaN(value)).DefaultIfEmpty(double.NaN).Average();

    private double[] Rank(double[] scores)
    {
        // CompareTo puts NaN below every number and level with itself, so merit rises with it.
        double[] merits = Array.ConvertAll(scores, score => -_loss(score));
        return Array.ConvertAll(merits, merit =>
            merits.Count(other => other.CompareTo(merit) > 0) + ((merits.Count(other => other.CompareTo(merit) == 0) + 1) / 2.0));
    }
}
