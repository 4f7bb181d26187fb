using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>A file cannot be read, or could be read in more than one way. The message names the cause, the line and the remedy.</summary>
public sealed class SeriesFileException : FormatException
{
    internal SeriesFileException(string message, int? line = null, string? option = null, Exception? cause = null)
        : base(line is null ? message : Invariant($"Line {line}: {message}"), cause)
    {
        Line = line;
        Option = option;
    }

    /// <summary>The line of the file or row of the sheet, counted from 1; null if the fault is the whole file's.</summary>
    public int? Line { get; }

    /// <summary>The name of the property of <see cref="SeriesFileOptions"/> that settles the matter; null if none does.</summary>
    public string? Option { get; }
}
