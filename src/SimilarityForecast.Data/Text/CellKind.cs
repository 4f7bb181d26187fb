namespace SimilarityForecast.Data.Text;

/// <summary>What a cell looks like on its own. A year or a spreadsheet serial looks like a number.</summary>
internal enum CellKind
{
    Empty,
    Gap,
    Number,
    Date,
    Time,
    Text,
}

/// <summary>Tells the kinds of cell apart.</summary>
internal static class CellKinds
{
    private static readonly HashSet<string> GapWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "na", "n/a", "n.a.", "n.a", "n/d", "nd", "n.d.", "nan", "-nan", "nat", "null", "(null)", "none", "nil", "missing", "<na>", "(na)", "\\n",
        "no data", "not available", "unavailable", "unknown", "undefined", "tbd", "k.a.", "n.v.", "s/d", "x", "[x]", "(x)", "[z]", "[c]", "(d)",
        "#n/a", "#n/a n/a", "#na", "#nv", "#n/d", "#n/b", "#null!",
    };

    /// <summary>An "x" is a gap among values, but on its own it is more likely a header.</summary>
    public static CellKind Of(ReadOnlySpan<char> cell) =>
        cell.IsEmpty ? CellKind.Empty
        : NumberText.Parse(cell).Form != NumberForm.None ? CellKind.Number
        : (IsGap(cell) && cell is not ("x" or "X")) || IsFault(cell) || IsBound(cell) ? CellKind.Gap
        : DateText.IsDate(cell) ? CellKind.Date
        : TimeText.TryParse(cell, out _, out _) ? CellKind.Time
        : CellKind.Text;

    public static CellKind Kind(this Grid grid, int row, int column) => Of(grid[row, column]);

    /// <summary>Whether a cell is empty, a run of marks such as ".." or "***", Eurostat's colon with its flags, or a word for a gap.</summary>
    public static bool IsGap(ReadOnlySpan<char> cell) =>
        cell.Trim(".-*?:/_–—−…·$€£ ").IsEmpty
        || cell is [':', ' ', _] or [':', ' ', _, _] or [':', ' ', _, _, _]
        || (cell.Length <= 13 && GapWords.Contains(cell.ToString()));

    /// <summary>Whether a gap's mark is one that statistics offices and accounts also write for zero.</summary>
    public static bool MayMeanZero(ReadOnlySpan<char> gap) => gap.Trim("$€£ ") is ['-' or '–' or '—' or '−'] || gap.Equals("nil", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Whether a cell is a bound such as "&lt;1". Like a gap it has no say in its column's kind, since it may also label an age
    /// group.
    /// </summary>
    public static bool IsBound(ReadOnlySpan<char> cell) => NumberText.ParseBound(cell).Form != NumberForm.None;

    /// <summary>A spreadsheet's error or an infinity. It stands where a value should, but calls for a warning.</summary>
    private static bool IsFault(ReadOnlySpan<char> cell) =>
        cell is ['#', not ' ', .., '!' or '?'] || cell.TrimStart("+-") is "inf" or "Inf" or "INF" or "Infinity" or "∞";
}
