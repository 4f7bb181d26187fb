using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Search;

/// <summary>Keeps, of measured windows that come in any order, those that could be picked, and then picks. One object serves search after search.</summary>
/// <remarks>
/// It looks for as many witnesses as there are picks, so far apart that no pick excludes two of them. One is then left at every pick.
/// So no pick lies beyond the farthest witness and its ties, and none is both as far and earlier than all of them.
/// </remarks>
internal sealed class Contenders
{
    /// <summary>Nearest first, and of equal ones the latest.</summary>
    private Match[] _ranked = [];
    private int[] _witnesses = [];
    private int _count;
    private int _picks;
    private int _exclusion;
    private Ties _ties;
    private double _farthestWitness;
    private int _earliestWitness;

    /// <summary>No pick is farther than this.</summary>
    public double Cutoff { get; private set; }

    /// <summary>Whether enough windows have come for every pick.</summary>
    public bool AreEnough => Cutoff < double.MaxValue;

    /// <param name="picks">The most windows to pick.</param>
    /// <param name="exclusion">Picks start more than this far apart.</param>
    /// <param name="ties">Which distances count as equal.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(int picks, int exclusion, Ties ties)
    {
        (_picks, _exclusion, _ties, _count, _earliestWitness, Cutoff) = (picks, exclusion, ties, 0, 0, double.MaxValue);
        Growth.Reserve(ref _witnesses, picks);
    }

    /// <summary>Takes in some windows, and lowers the cutoff. One that comes twice counts once.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Offer(ReadOnlySpan<int> starts, ReadOnlySpan<double> distances)
    {
        Growth.Reserve(ref _ranked, _count + starts.Length);
        int before = _count;

        // From the last, since of rising starts it wins a tie, and then need not move.
        for (int i = starts.Length - 1; i >= 0; i--)
        {
            if (Contends(starts[i], distances[i]))
            {
                Insert(starts[i], distances[i]);
            }
        }

        if (_count > before && _count >= _picks)
        {
            Tighten();
        }
    }

    /// <summary>Fills the matches, best first, and returns how many there are.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Pick(Span<Match> matches)
    {
        Span<Match> left = _ranked.AsSpan(0, _count);

        // Where only the witnesses are kept, none excludes another.
        int count = 0, exclusion = AreEnough && _count == _picks ? 0 : _exclusion;
        for (; count < matches.Length && !left.IsEmpty; count++)
        {
            double tied = _ties.UpTo(left[0].Distance);
            int latest = 0, end = 1;
            for (; end < left.Length && left[end].Distance <= tied; end++)
            {
                latest = left[end].Start > left[latest].Start ? end : latest;
            }

            // Those that are left close up toward the far end, so that without an exclusion only the ties move.
            int start = (matches[count] = left[latest]).Start, first = exclusion == 0 ? end : left.Length;
            for (int i = first - 1; i >= 0; i--)
            {
                left[first - 1] = left[i];
                first -= IsWithin(left[i].Start, start, exclusion) ? 0 : 1;
            }

            left = left[first..];
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWithin(int start, int other, int reach) => (uint)(start - other + reach) <= (uint)(2 * reach);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Contends(int start, double distance) => distance <= Cutoff && (distance < _farthestWitness || start >= _earliestWitness);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(int start, double distance)
    {
        Span<Match> ranked = _ranked.AsSpan(0, _count + 1);
        int place = _count;
        for (; place > 0 && ranked[place - 1].Distance > distance; place--)
        {
            ranked[place] = ranked[place - 1];
        }

        for (; place > 0 && ranked[place - 1].Distance == distance && ranked[place - 1].Start < start; place--)
        {
            ranked[place] = ranked[place - 1];
        }

        if (place > 0 && ranked[place - 1].Start == start)
        {
            ranked[(place + 1)..].CopyTo(ranked[place..]);
            return;
        }

        ranked[place] = new(start, distance);
        _count++;
    }

    /// <summary>Takes the nearest witnesses that there are, and drops the windows that they rule out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tighten()
    {
        Span<Match> ranked = _ranked.AsSpan(0, _count);
        Span<int> witnesses = _witnesses.AsSpan(0, _picks);
        int found = 0, next = 0, earliest = int.MaxValue, reach = 2 * _exclusion;
        for (; found < witnesses.Length && next < ranked.Length; next++)
        {
            int start = ranked[next].Start, close = 0;
            foreach (int witness in witnesses[..(reach == 0 ? 0 : found)])
            {
                close |= IsWithin(start, witness, reach) ? 1 : 0;
            }

            witnesses[found] = start;
            found += 1 - close;
            earliest = Math.Min(earliest, start);
        }

        if (found < witnesses.Length)
        {
            return;
        }

        // Every window that is kept lies within the old cutoff, but its ties need not.
        (_farthestWitness, _earliestWitness, _count) = (ranked[next - 1].Distance, earliest, next);
        Cutoff = Native.Min(Cutoff, _ties.UpTo(_farthestWitness));
        for (; next < ranked.Length && ranked[next].Distance <= Cutoff; next++)
        {
            ranked[_count] = ranked[next];
            _count += ranked[next].Start >= earliest ? 1 : 0;
        }
    }
}
