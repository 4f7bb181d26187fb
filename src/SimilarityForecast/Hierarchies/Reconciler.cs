using System.Numerics.Tensors;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Uncertainty;

namespace SimilarityForecast.Hierarchies;

/// <summary>
/// Makes a hierarchy's forecasts add up. A first pass sums the items' own paths, and finds how far each group's forecast is from its sum.
/// A second moves each item by its share of that, and sums again: the groups are those sums, so everything adds up exactly.
/// </summary>
internal sealed class Reconciler
{
    /// <summary>The items that are drawn at once hold about this many steps, at 8 kB each.</summary>
    private const int StepsInBatch = 2048;

    /// <summary>Equal sums, as small counts give, are ranked by this much noise.</summary>
    private const float TieBreak = 0.02f;

    private readonly BaseForecasts _own;
    private readonly Structure _structure;
    private readonly ItemPaths[] _items;
    private readonly DateTime?[] _origins;
    private readonly int _horizon;

    public Reconciler(BaseForecasts own, Structure structure)
    {
        Forecast total = own.Groups[0].Forecast;
        (_own, _structure, _horizon) = (own, structure, total.Values.Length);
        var grid = OriginGrid.For(total.Explanation.Past!.Series.Length, total.Period ?? 1, _horizon);
        _items = Array.ConvertAll(own.Items, item => new ItemPaths(item.Forecast, grid));
        _origins = PathSampler.Origins(DependenceEstimator.Of(total, grid).Rows.Where(row => row.Path < OriginGrid.MostOrigins));
    }

    public HierarchyForecast Run(Work work, IProgress<double>? progress)
    {
        const double Halfway = (1 + BaseForecasts.ShareOfWork) / 2;
        CancellationToken cancellationToken = work.CancellationToken;
        double[] weights = new double[_items.Length];
        double[][][] pulls = Sum(
            (item, table) => weights[item] = _items[item].DrawOwn(table, cancellationToken),
            work,
            Stage.Of(progress, BaseForecasts.ShareOfWork, Halfway));
        SumsToPulls(pulls, weights, work);

        var items = new Node[_items.Length];
        double[][][] sums = Sum(
            (item, table) =>
            {
                double[][][] own = Array.ConvertAll(_structure.GroupsOf[item], group => pulls[group]);
                _items[item].DrawReconciled(table, weights[item], own, cancellationToken);
                items[item] = Reconciled(_own.Items[item], table, Redrawn(_items[item], weights[item], own, _origins));
            },
            work,
            Stage.Of(progress, Halfway, 1));
        Node[] groups = work.Map(
            sums.Length, (group, _) => Reconciled(_own.Groups[group], sums[group], Scenarios.Kept(sums[group], _origins)), null);
        return new(_structure.Groups, groups, items);
    }

    private static void ForEach(Work work, int count, Action<int> action) => work.Map(
        count,
        (index, _) =>
        {
            action(index);
            return index;
        },
        null);

    // A method of its own, so that a kept item does not hold on to the whole hierarchy.
    private static Func<CancellationToken, Scenarios> Redrawn(ItemPaths item, double weight, double[][][] pulls, DateTime?[] origins) =>
        cancellationToken =>
        {
            double[][] table = PathSampler.Table(pulls[0].Length);
            item.DrawReconciled(table, weight, pulls, cancellationToken);
            return new(table, origins);
        };

    /// <summary>Replaces the sums of a group's items by its own forecast less them, and gives the mean of that.</summary>
    /// <remarks>
    /// The group's quantiles go to the paths in the order of the sums. Paths that were drawn apart would cancel, and narrow its bands.
    /// </remarks>
    private static double ToDifferences(Forecast own, int step, double[] sums)
    {
        (double mean, double[] sorted, double[] values) = (Sample.Mean(sums), new double[sums.Length], new double[sums.Length]);
        double deviation = QuantileFunction.SigmaPerMeanError * Sample.MeanDeviation(sums, mean);
        float[] errors = new float[sums.Length];
        ReadOnlySpan<float> noise = RandomScores.All[RandomScores.Shared(step % OriginGrid.MostOrigins)..];
        for (int path = 0; path < errors.Length; path++)
        {
            errors[path] = (deviation > 0 ? (float)((sums[path] - mean) / deviation) : 0) + (TieBreak * noise[path]);
        }

        QuantileFunction quantiles = own.Distribution.Quantiles!;
        new StepQuantiles(quantiles, own.Distribution.Bounds, quantiles.IsRounded).Sorted(own.Dates.ModelStep(step), sorted);
        new Reordering().Assign(errors, sorted, values);
        TensorPrimitives.Subtract(values, sums, sums);
        return Sample.Mean(sums);
    }

    /// <summary>
    /// For each group, step and path, the sum of what its items draw. They are added in their order, whatever the threads.
    /// </summary>
    private double[][][] Sum(Action<int, double[][]> draw, Work work, Stage? progress)
    {
        double[][][] sums = Array.ConvertAll(_structure.Groups, _ => PathSampler.Table(_horizon));
        int batch = Math.Clamp(StepsInBatch / _horizon, 1, _items.Length);
        double[][][] tables = [.. Enumerable.Range(0, batch).Select(_ => PathSampler.Table(_horizon))];
        for (int first = 0; first < _items.Length; first += batch)
        {
            int count = Math.Min(batch, _items.Length - first);
            ForEach(work, count, i => draw(first + i, tables[i]));
            ForEach(work, _horizon, step =>
            {
                for (int i = 0; i < count; i++)
                {
                    foreach (int group in _structure.GroupsOf[first + i])
                    {
                        TensorPrimitives.Add(sums[group][step], tables[i][step], sums[group][step]);
                    }
                }
            });
            progress?.Report((double)(first + count) / _items.Length);
        }

        return sums;
    }

    /// <summary>
    /// Replaces each group's sums by λ. Means and deviations from them are reconciled apart, since a group knows its own spread best.
    /// </summary>
    private void SumsToPulls(double[][][] sums, double[] weights, Work work)
    {
        var forMeans = new GroupSystem(_structure, weights, _ => ScenarioTuning.GroupWeightForMeans, work.CancellationToken);
        var forSpread = new GroupSystem(
            _structure, weights, group => ScenarioTuning.GroupWeightForSpread / group.Items.Length, work.CancellationToken);
        ForEach(work, _horizon, step =>
        {
            double[][] paths = Array.ConvertAll(sums, group => group[step]), means = new double[paths.Length][];
            for (int group = 0; group < paths.Length; group++)
            {
                means[group] = [ToDifferences(_own.Groups[group].Forecast, step, paths[group])];
                TensorPrimitives.Subtract(paths[group], means[group][0], paths[group]);
            }

            forMeans.Solve(means);
            forSpread.Solve(paths);
            for (int group = 0; group < paths.Length; group++)
            {
                TensorPrimitives.Add(paths[group], means[group][0], paths[group]);
            }
        });
    }

    /// <summary>A node's past as its groups count it, so that totals of a period that has begun add up too.</summary>
    private Observations Completed(Node node)
    {
        if (node.Complete == node.History.Values)
        {
            return node.Forecast.Explanation.Past!.Series;
        }

        TimeSeries total = _own.Groups[0].History;
        DateTime[] dates = total.Timestamps.Length == 0 ? [] : total.Timestamps[^node.Complete.Length..];
        return SeriesModel.Read(new(node.History.Name, node.Complete, dates, total.Spacing) { Zone = total.Zone }).Now;
    }

    private Node Reconciled(Node node, double[][] table, Func<CancellationToken, Scenarios> paths)
    {
        Forecast own = node.Forecast;
        return node with
        {
            Forecast = new(PathSummary.Of(table, _own.Levels, paths))
            {
                Dates = new(_own.Groups[0].Forecast.Timestamps, own.Dates.Zone, null),
                FilledGaps = own.FilledGaps,
                Explanation = own.Explanation with { Past = own.Explanation.Past! with { Series = Completed(node) } },
                Notes = Note.List([.. own.Notes, Notes.EndedEarly(own.Values.Length - _horizon)]),
            },
        };
    }
}
