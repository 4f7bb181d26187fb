namespace SimilarityForecast.Data.Layouts;

/// <summary>A stretch of a grid's rows that may be a table of its own: its titles, its header and its values.</summary>
/// <param name="Start">Its first row.</param>
/// <param name="Headers">The rows that may name its columns.</param>
/// <param name="Title">The last lone text above its values, or null.</param>
/// <param name="FirstValues">Its first row with a number.</param>
/// <param name="LastValues">Its last.</param>
internal sealed record Section(int Start, int[] Headers, string? Title, int FirstValues, int LastValues)
{
    /// <summary>The row after its last, which is where the next one starts.</summary>
    public int End { get; init; }

    /// <summary>The row above which none of its values can lie: the header that names its dates, or else its first.</summary>
    public int Top { get; init; }

    public int Rows => LastValues + 1 - FirstValues;
}
