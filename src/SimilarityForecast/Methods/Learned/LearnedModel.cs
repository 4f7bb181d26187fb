using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>
/// What has been learned from the past of one series or many: a ridge, and a forest on what that leaves. Safe to share between threads.
/// </summary>
internal sealed class LearnedModel
{
    private readonly float _ridgeShare;
    private readonly Example[] _examples;
    private readonly Standardization _standard;
    private readonly Ridge _ridge;
    private readonly SplitTable _table;
    private readonly Forest _forest;

    private LearnedModel(Examples examples, FeatureLayout layout, Tuning tuning, CancellationToken cancellationToken)
    {
        (Layout, _ridgeShare, _standard, _examples) = (layout, tuning.RidgeShare, examples.Standard, examples.Rows);
        _ridge = new Ridge(examples, cancellationToken);
        Variances = InputShares.Variances(examples, _ridge);

        // One outcome may stand behind several examples, and a leaf needs different ones.
        int outcomes = _examples.Select(row => ((long)row.Series << 32) + (row.Target * 40_503L)).ToHashSet().Count;
        int smallestLeaf = (int)Math.Round(Tuning.SmallestLeaf * Math.Sqrt((double)_examples.Length / outcomes));
        float[] residuals = [.. _examples.Select((row, i) => row.Outcome - (_ridgeShare * _ridge.Fits[i]))];
        _table = new SplitTable(residuals, examples.Inputs.Length + 1, tuning.UsesForest ? smallestLeaf : _examples.Length);
        short[] cells = new short[_table.Features];
        for (int row = 0; row < _examples.Length; row++)
        {
            _table.Set(row, Quantize(examples[row], _ridge.Fits[row], cells));
        }

        _forest = new Forest(_table, Array.ConvertAll(_examples, row => row.Block));
    }

    public FeatureLayout Layout { get; }

    /// <summary>The variance of what each input adds to the ridge's predictions.</summary>
    public Dictionary<string, double> Variances { get; }

    /// <summary>Learns from some series; null if they have no moment whose outcome is known.</summary>
    /// <param name="moments">The moments of each series.</param>
    /// <param name="describe">The features and the blocks of the series at an index.</param>
    /// <param name="layout">The layout of those features.</param>
    /// <param name="tuning">The constants that a study may vary.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static LearnedModel? Train(
        List<Moment>[] moments, Func<int, (FeatureSet, TimeBlocks)> describe,
        FeatureLayout layout, Tuning tuning, CancellationToken cancellationToken)
    {
        if (Array.TrueForAll(moments, list => list.Count == 0))
        {
            return null;
        }

        using var examples = new Examples(moments, describe, cancellationToken);
        return new LearnedModel(examples, layout, tuning, cancellationToken);
    }

    /// <summary>Adds the past moments that are like one ahead to a sample.</summary>
    /// <param name="features">The series being forecast.</param>
    /// <param name="moment">Its last value and a step.</param>
    /// <param name="weight">What they weigh together.</param>
    /// <param name="sources">For each series that was learned from, its index in the pool, or -1 for the one being forecast.</param>
    /// <param name="sample">Where they go.</param>
    [MethodImpl(Jit.Kernel)]
    public void AddNeighbors(FeatureSet features, Moment moment, double weight, int[] sources, WeightedSample sample)
    {
        FeatureRow row = sample.Row;
        Frame frame = features.Describe(moment, row);
        _standard.Apply(row.Values);
        float predicted = _ridge.Predict(row.Values, moment.Step);
        sample.Examples.Clear();
        _forest.Weigh(Quantize(row.Values, predicted, stackalloc short[_table.Features]), sample.Examples);
        double events = features.Series.Parts.Events[moment.Target];
        foreach ((int index, double share) in sample.Examples)
        {
            ref readonly Example then = ref _examples[index];
            double adjusted = frame.Restore(then.Outcome + (_ridgeShare * (predicted - _ridge.Fits[index]))) + events;
            float last = (float)frame.Restore(then.Last), next = (float)frame.Restore(then.Outcome + then.Event);
            sample.Add(new WeightedOutcome(sources[then.Series], then.Target, weight * share, adjusted, last, next));
        }
    }

    /// <summary>A quick forecast of a moment from a few trees: its possible outcomes on the transform's scale, equally likely.</summary>
    /// <param name="features">Its series.</param>
    /// <param name="moment">The moment.</param>
    /// <param name="heldOut">For a past moment, its block: neither the ridge nor the trees that answer have seen that.</param>
    /// <param name="sample">Scratch space, which holds the outcomes until its next use.</param>
    [MethodImpl(Jit.Kernel)]
    public Span<double> Outcomes(FeatureSet features, Moment moment, int? heldOut, WeightedSample sample)
    {
        FeatureRow row = sample.Row;
        Frame frame = features.Describe(moment, row);
        _standard.Apply(row.Values);
        float predicted = heldOut is int block
            ? _ridge.PredictWithout(block, row.Values, moment.Step)
            : _ridge.Predict(row.Values, moment.Step);
        Span<double> outcomes =
            _forest.Residuals(Quantize(row.Values, predicted, stackalloc short[_table.Features]), heldOut, sample.Scratch);
        double center = frame.Restore(_ridgeShare * predicted) + features.Series.Parts.Events[moment.Target];
        foreach (ref double outcome in outcomes)
        {
            outcome = center + (frame.Scale * outcome);
        }

        return outcomes;
    }

    private Span<short> Quantize(ReadOnlySpan<float> features, float predicted, Span<short> cells) =>
        SplitTable.Quantize(features, _ridgeShare == 0 ? 0 : predicted, cells);
}
