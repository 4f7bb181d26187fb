using System.Runtime.InteropServices;

namespace SimilarityForecast.Learning;

/// <summary>A past value's say in one step of a forecast. Its values are on the scale of the track being forecast, at today's level.</summary>
/// <param name="Series">The index in the pool of its series, or -1 for the one being forecast.</param>
/// <param name="Target">Its index in that series.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="Last">The value at the origin that it followed.</param>
/// <param name="Next">The value itself.</param>
/// <param name="Adjusted">The same with what the linear models add.</param>
internal readonly record struct Vote(int Series, int Target, double Weight, double Last, double Next, double Adjusted);

/// <summary>The votes for one step. It is used again for the next.</summary>
internal sealed class WeightedSample
{
    private readonly Dictionary<long, int> _places = [];
    private readonly List<Vote> _sums = [];

    /// <summary>Scratch space for a forest's weights.</summary>
    public List<(int Example, double Weight)> Weights { get; } = [];

    /// <summary>Scratch space for a moment's features.</summary>
    public FeatureRow Row { get; } = new();

    /// <summary>Adds a vote. Those for one past value, from other trees, origins or models, become one, with their weighted mean.</summary>
    public void Add(in Vote vote)
    {
        ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(_places, (vote.Series * 1_000_000_007L) + vote.Target, out bool exists);
        if (!exists)
        {
            place = _sums.Count;
            _sums.Add(new Vote(vote.Series, vote.Target, 0, 0, 0, 0));
        }

        ref Vote sum = ref CollectionsMarshal.AsSpan(_sums)[place];
        double weight = vote.Weight;
        sum = new Vote(sum.Series, sum.Target, sum.Weight + weight, sum.Last + (weight * vote.Last), sum.Next + (weight * vote.Next), sum.Adjusted + (weight * vote.Adjusted));
    }

    /// <summary>Gives the votes, and starts anew.</summary>
    public Vote[] Close()
    {
        var votes = new Vote[_sums.Count];
        for (int i = 0; i < votes.Length; i++)
        {
            Vote sum = _sums[i];
            votes[i] = sum with { Last = sum.Last / sum.Weight, Next = sum.Next / sum.Weight, Adjusted = sum.Adjusted / sum.Weight };
        }

        _places.Clear();
        _sums.Clear();
        return votes;
    }
}
