using System.Text.RegularExpressions;

namespace Forecaster;

/// <summary>The arguments or the data cannot be used. The message says why, and what would work.</summary>
internal sealed partial class Refusal(string message) : Exception(message)
{
    /// <summary>Whether an exception is about the user's input. Any other is a bug, and keeps its stack trace.</summary>
    public static bool Is(Exception error) =>
        error is Refusal or ArgumentException or FormatException or InvalidOperationException or IOException or UnauthorizedAccessException;

    public static string Reason(Exception error) => QuoteOrBound().Replace(ParameterNote().Replace(error.Message, ""), word => word.Value switch
    {
        "Minimum" => "--min",
        "Maximum" => "--max",
        _ => word.Value,
    });

    /// <summary>Quotes match whole, so that a file's own words stay as they are.</summary>
    [GeneratedRegex(@"\B'[^']*'|\b(Minimum|Maximum)\b")]
    private static partial Regex QuoteOrBound();

    [GeneratedRegex(@" \(Parameter '\w+'\)")]
    private static partial Regex ParameterNote();
}
