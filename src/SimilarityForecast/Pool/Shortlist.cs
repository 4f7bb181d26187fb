using System.Numerics;

namespace SimilarityForecast.Pool;

/// <summary>Collects the windows that may be among the nearest, given only bounds on each one's distance.</summary>
/// <param name="count">The number of nearest windows wanted.</param>
internal sealed class Shortlist(int count)
{
    /// <summary>The smallest upper bounds, negated so that the largest of them is on top.</summary>
    private readonly PriorityQueue<bool, float> _uppers = new(count);
    private readonly List<(int Series, int End, float Lower)> _windows = new(4 * count);

    /// <summary>Enough windows are known to be this near, so one whose lower bound is beyond it is out.</summary>
    public float Bound { get; private set; } = float.MaxValue;

    /// <summary>Takes in adjoining windows of a series, one for each lane.</summary>
    public void Offer(int series, int firstEnd, Vector<float> lowers, Vector<float> uppers)
    {
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            if (lowers[lane] <= Bound)
            {
                Add(series, firstEnd + lane, lowers[lane], uppers[lane]);
            }
        }
    }

    public List<(int Series, int End)> Survivors()
    {
        Prune();
        return _windows.ConvertAll(window => (window.Series, window.End));
    }

    private void Add(int series, int end, float lower, float upper)
    {
        if (_windows.Count == _windows.Capacity)
        {
            Prune();
            _windows.EnsureCapacity(2 * _windows.Count);
        }

        _windows.Add((series, end, lower));
        if (_uppers.Count < count)
        {
            _uppers.Enqueue(false, -upper);
        }
        else
        {
            _uppers.EnqueueDequeue(false, -upper);
        }

        if (_uppers.Count == count && _uppers.TryPeek(out _, out float negated))
        {
            Bound = -negated;
        }
    }

    private void Prune() => _windows.RemoveAll(window => window.Lower > Bound);
}
