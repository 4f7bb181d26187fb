using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Columns;

/// <summary>Reads a column of flags or categories.</summary>
internal static class WordReader
{
    /// <summary>The column as numbers, indexed like its cells; null if it cannot be a covariate.</summary>
    /// <param name="cells">The column.</param>
    /// <param name="order">The cells to read, in the order that the categories are numbered in. The others are gaps.</param>
    /// <param name="context">The read.</param>
    /// <param name="fault">Why it cannot.</param>
    public static CodedWords? Read(Cells cells, int[] order, ReadContext context, out string? fault)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (CodedWords.Of(order.Select(index => Word(cells[index], context)), MarksGap, out fault) is not { } words)
        {
            return null;
        }

        double[] values = new double[cells.Count];
        Array.Fill(values, double.NaN);
        for (int i = 0; i < order.Length; i++)
        {
            values[order[i]] = words.Values[i];
        }

        return words with { Values = values };
    }

    /// <summary>Whether a column of numbers may say more in words: it has gaps, and otherwise only 0 and 1.</summary>
    public static bool MayHoldWords(double[] numbers) =>
        Array.TrueForAll(numbers, number => number is 0 or 1 or double.NaN) && Array.Exists(numbers, double.IsNaN);

    /// <summary>pandas writes a flag that has gaps as 1.0.</summary>
    private static string? Word(ReadOnlySpan<char> cell, ReadContext context)
    {
        string word = NumberText.Parse(cell) switch
        {
            { Form: not NumberForm.None, Value: 0 } => "0",
            { Form: not NumberForm.None, Value: 1 } => "1",
            _ => cell.ToString(),
        };
        return context.Options.GapMarks?.Contains(word, StringComparer.OrdinalIgnoreCase) == true ? null : word;
    }

    /// <summary>Among words, "none" and "&lt;5" are categories.</summary>
    private static bool MarksGap(string word) =>
        CellKinds.Of(word) is CellKind.Empty or CellKind.Gap
        && !CellKinds.IsBound(word)
        && word.ToUpperInvariant() is not ("NONE" or "NIL");
}
