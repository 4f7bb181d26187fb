namespace SimilarityForecast;

/// <summary>One thing that a method set aside, assumed or simplified, and why. <see cref="Notes"/> has every kind.</summary>
internal sealed record Note(string Text)
{
    /// <summary>The notes that apply, each once and in order.</summary>
    public static Note[] List(params IEnumerable<Note?> notes) => [.. notes.OfType<Note>().Distinct()];

    /// <summary>Notes as one text; null for none.</summary>
    public static string? Join(Note[] notes) => notes.Length == 0 ? null : string.Join("; ", notes.Select(note => note.Text));
}
