using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace SimilarityForecast.Search;

/// <summary>Arrays that grow with the series.</summary>
internal static class Growth
{
    /// <summary>Makes room for so many items. Growing by a sixteenth keeps appending cheap on average, and a model small.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, Grown(array.Length, length));
        }
    }

    /// <summary>The same for items that are written before they are read, so that memory which is never needed is never touched.</summary>
    public static void ReserveUncleared([NotNull] ref double[]? array, int length)
    {
        if (array is null || array.Length < length)
        {
            double[] grown = GC.AllocateUninitializedArray<double>(Grown(array?.Length ?? 0, length));
            array?.CopyTo(grown, 0);
            array = grown;
        }
    }

    /// <summary>The room to make for so many items, given the room that there is.</summary>
    public static int Grown(int old, int needed) => Math.Max(needed, old == 0 ? 0 : old + (old / 16) + 16);
}
