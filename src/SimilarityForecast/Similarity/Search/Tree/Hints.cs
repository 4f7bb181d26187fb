using System.Runtime.CompilerServices;

namespace SimilarityForecast.Search;

/// <summary>
/// The windows that the next query is likely to resemble: those after the last picks, and after a few hints that were not picked.
/// </summary>
/// <remarks>Searches at the same time overwrite each other's, which changes only the work. So a search must read each hint once.</remarks>
internal sealed class Hints
{
    /// <summary>With only as many hints as picks, one that has drifted away would leave the first limit wide.</summary>
    private const int Spares = 3;

    /// <summary>Spares come from so many hints, which keeps the work linear in the number of picks.</summary>
    private const int MostExamined = 16;

    public int[] Starts { get; private set; } = [];

    /// <summary>Moves on by one step from a search's picks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(ReadOnlySpan<Match> picks)
    {
        int[] starts = Starts;
        Span<int> spares = stackalloc int[Spares];
        for (int i = 0, found = 0; i < Math.Min(starts.Length, MostExamined) && found < Spares; i++)
        {
            int start = starts[i], picked = 0;
            foreach (Match pick in picks)
            {
                picked |= pick.Start == start ? 1 : 0;
            }

            spares[found] = start + 1;
            found += 1 - picked;
        }

        if (starts.Length != picks.Length + Spares)
        {
            Starts = starts = new int[picks.Length + Spares];
        }

        for (int i = 0; i < picks.Length; i++)
        {
            starts[i] = picks[i].Start + 1;
        }

        spares.CopyTo(starts.AsSpan(picks.Length));
    }
}
