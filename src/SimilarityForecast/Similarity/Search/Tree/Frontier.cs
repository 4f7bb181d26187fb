using System.Runtime.CompilerServices;

namespace SimilarityForecast.Search;

/// <summary>The boxes that wait in a walk, as a binary heap by their gaps.</summary>
/// <remarks>A box and its gap are one whole number, which makes this faster than <see cref="PriorityQueue{TElement, TPriority}"/>, most of all in a young process.</remarks>
internal sealed class Frontier
{
    private long[] _heap = [];
    private int _count;

    /// <summary>A number that sorts as the gap does, since floats that are not negative sort as their bits do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Entry(int box, float gap)
    {
        int bits = BitConverter.SingleToInt32Bits(gap);
        return ((long)(bits & ~(bits >> 31)) << 32) | (uint)box;
    }

    public void Clear() => _count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int box, float gap)
    {
        long entry = Entry(box, gap);
        Growth.Reserve(ref _heap, _count + 1);
        long[] heap = _heap;
        int place = _count++;
        for (; place > 0 && heap[(place - 1) / 2] > entry; place = (place - 1) / 2)
        {
            heap[place] = heap[(place - 1) / 2];
        }

        heap[place] = entry;
    }

    /// <summary>Takes out the nearest box, if its gap is within a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(float limit, out int box)
    {
        long[] heap = _heap;
        if (_count == 0 || BitConverter.Int32BitsToSingle((int)(heap[0] >> 32)) > limit)
        {
            box = 0;
            return false;
        }

        (box, long last, int place) = ((int)heap[0], heap[--_count], 0);
        for (int child = 1; child < _count; place = child, child = (2 * child) + 1)
        {
            child += heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= last)
            {
                break;
            }

            heap[place] = heap[child];
        }

        heap[place] = last;
        return true;
    }
}
