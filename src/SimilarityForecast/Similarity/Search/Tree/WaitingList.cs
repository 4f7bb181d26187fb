using System.Runtime.CompilerServices;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>The boxes or points of one height that wait in a <see cref="TreeSweep"/>, in no order.</summary>
/// <param name="capacity">The most that wait at a time.</param>
internal sealed class WaitingList(int capacity)
{
    /// <summary>
    /// The bits of each are a <see cref="Frontier.Entry"/>. As doubles they keep their order, and have a minimum without a branch.
    /// </summary>
    private readonly double[] _entries = new double[capacity];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    /// <summary>Adds a place, if it is wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int place, float gap, bool wanted = true)
    {
        _entries[Count] = BitConverter.Int64BitsToDouble(Frontier.Entry(place, gap));
        Count += wanted ? 1 : 0;
    }

    /// <summary>Drops those beyond a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Narrow(float limit)
    {
        Span<double> entries = _entries.AsSpan(0, Count);
        double farthest = BitConverter.Int64BitsToDouble(Frontier.Entry(int.MaxValue, limit));
        int count = 0;
        foreach (double entry in entries)
        {
            entries[count] = entry;
            count += entry <= farthest ? 1 : 0;
        }

        Count = count;
    }

    /// <summary>Takes out as many as fit, and returns their places.</summary>
    /// <remarks>
    /// The list is dealt into that many hands, and each gives its nearest. Those are most of the truly nearest, for a fraction of a
    /// selection's cost, since the children of one box lie together and so go to different hands.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Take(Span<int> places)
    {
        places = places[..Math.Min(places.Length, Count)];
        Count -= places.Length;
        Span<double> left = _entries.AsSpan(0, Count), taken = _entries.AsSpan(Count, places.Length);
        for (int hand = 0; hand < places.Length; hand++)
        {
            double nearest = taken[hand];
            for (int i = hand; i < left.Length; i += places.Length)
            {
                double rival = left[i];
                left[i] = Native.Max(nearest, rival);
                nearest = Native.Min(nearest, rival);
            }

            places[hand] = (int)BitConverter.DoubleToInt64Bits(nearest);
        }

        return places;
    }
}
