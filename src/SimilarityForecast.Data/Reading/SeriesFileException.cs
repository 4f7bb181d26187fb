using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data;

/// <summary>A file cannot be read, or could be read in more than one way. The message names the cause, the line and the remedy.</summary>
public sealed class SeriesFileException : FormatException
{
    private readonly string _fault;

    internal SeriesFileException(string message, int? line = null, string? option = null, Exception? cause = null, bool isRecord = false)
        : base(ReadContext.Placed(line ?? 0, message, isRecord), cause) =>
        (_fault, Line, Option) = (message, line == 0 ? null : line, option);

    /// <summary>The line of a text file, the row of a sheet, or the record of any other source, counted from 1; null if the fault is the whole file's.</summary>
    public int? Line { get; }

    /// <summary>The name of the property of <see cref="SeriesFileOptions"/> that settles the matter; null if none does.</summary>
    public string? Option { get; }

    /// <summary>The same fault in a source that has records and no lines.</summary>
    internal SeriesFileException InRecords() => new(_fault, Line, Option, InnerException, isRecord: true);
}
