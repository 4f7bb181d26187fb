using System.Diagnostics.CodeAnalysis;

namespace SimilarityForecast.Search;

/// <summary>Arrays that grow with the series.</summary>
internal static class Growth
{
    /// <summary>Makes room for so many items. Growing by a sixteenth keeps appending cheap on average, and a model small.</summary>
    public static void Reserve<T>([NotNull] ref T[]? array, int length)
    {
        if (array is null || array.Length < length)
        {
            Array.Resize(ref array, Math.Max(length, array is null or [] ? 0 : array.Length + (array.Length / 16) + 16));
        }
    }
}
