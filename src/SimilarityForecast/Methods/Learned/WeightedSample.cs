using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Learning;

/// <summary>A past value's say in one step of a forecast. Its values are on the transform's scale, at today's level.</summary>
/// <param name="Series">The index in the pool of its series, or -1 for the one being forecast.</param>
/// <param name="Target">Its index in that series.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="Adjusted">The value with what the linear models add.</param>
/// <param name="Last">The value at the origin that it followed.</param>
/// <param name="Next">The value as it came.</param>
internal record struct WeightedOutcome(int Series, int Target, double Weight, double Adjusted, float Last, float Next);

/// <summary>The neighbors of one step, which are its distribution. It is used again for the next step.</summary>
internal sealed class WeightedSample
{
    private readonly Dictionary<long, int> _places = [];
    private readonly List<WeightedOutcome> _outcomes = [];

    /// <summary>Once sorted, the index of each outcome from the least to the greatest.</summary>
    private int[] _order = [];

    /// <summary>Scratch space for a forest's weights.</summary>
    public List<(int Example, double Weight)> Examples { get; } = [];

    /// <summary>Scratch space for a moment's features.</summary>
    public FeatureRow Row { get; } = new();

    /// <summary>Scratch space for the residuals in some leaves.</summary>
    public double[] Scratch { get; } = new double[Forest.MostResiduals];

    public ReadOnlySpan<WeightedOutcome> Outcomes => CollectionsMarshal.AsSpan(_outcomes);

    public void Clear()
    {
        _places.Clear();
        _outcomes.Clear();
    }

    /// <summary>
    /// Adds an outcome. Those of one past value, from other trees, origins or models, become one, with their weighted mean.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in WeightedOutcome outcome)
    {
        ref int place =
            ref CollectionsMarshal.GetValueRefOrAddDefault(_places, (outcome.Series * 1_000_000_007L) + outcome.Target, out bool exists);
        if (!exists)
        {
            place = _outcomes.Count;
            _outcomes.Add(outcome);
            return;
        }

        ref WeightedOutcome mean = ref CollectionsMarshal.AsSpan(_outcomes)[place];
        mean.Weight += outcome.Weight;
        double share = outcome.Weight / mean.Weight;
        mean.Adjusted += share * (outcome.Adjusted - mean.Adjusted);
        mean.Last += (float)share * (outcome.Last - mean.Last);
        mean.Next += (float)share * (outcome.Next - mean.Next);
    }

    /// <summary>
    /// Ranks the outcomes, and gives for each of some rising probabilities the least with at least that much weight at or below it.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Quantiles(ReadOnlySpan<double> probabilities, Span<double> quantiles)
    {
        ReadOnlySpan<WeightedOutcome> outcomes = Outcomes;
        using var values = new Rented<double>(outcomes.Length);
        _order = _order.Length < outcomes.Length ? new int[2 * outcomes.Length] : _order;
        for (int i = 0; i < outcomes.Length; i++)
        {
            (values.Array[i], _order[i]) = (outcomes[i].Adjusted, i);
        }

        Array.Sort(values.Array, _order, 0, outcomes.Length);
        double below = outcomes[_order[0]].Weight;
        for (int k = 0, rank = 0; k < probabilities.Length; k++)
        {
            while (below < probabilities[k] && rank + 1 < outcomes.Length)
            {
                below += outcomes[_order[++rank]].Weight;
            }

            quantiles[k] = values.Array[rank];
        }
    }

    /// <summary>
    /// A stratified sample of the ranked outcomes, small enough for a forecast to keep. Each stratum's heaviest outcome carries its whole
    /// weight. The median is a stratum of its own, so it stays the weighted median.
    /// </summary>
    /// <param name="strata">The number of strata of equal weight, beside the median.</param>
    [MethodImpl(Jit.Kernel)]
    public WeightedOutcome[] Thin(int strata)
    {
        ReadOnlySpan<WeightedOutcome> outcomes = Outcomes;
        List<WeightedOutcome> kept = new(strata + 2);
        double below = 0, heaviest = 0;
        int current = int.MinValue;
        foreach (int index in _order.AsSpan(0, outcomes.Length))
        {
            WeightedOutcome outcome = outcomes[index];
            bool isMedian = below < 0.5 && below + outcome.Weight >= 0.5;
            int stratum = isMedian ? -1 : (int)((below + (outcome.Weight / 2)) * strata);
            below += outcome.Weight;
            if (stratum != current)
            {
                (current, heaviest) = (stratum, outcome.Weight);
                kept.Add(outcome);
                continue;
            }

            kept[^1] = (outcome.Weight > heaviest ? outcome : kept[^1]) with { Weight = kept[^1].Weight + outcome.Weight };
            heaviest = Math.Max(heaviest, outcome.Weight);
        }

        return [.. kept];
    }
}
