using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace SimilarityForecast.Internal;

/// <summary>Argument checks that evaluations share.</summary>
internal static class Checks
{
    private const int MostItems = 1_000_000;

    /// <summary>A copy of a list that has at least one item, and no null.</summary>
    /// <param name="items">The list.</param>
    /// <param name="item">What an item is, such as "predictor".</param>
    /// <param name="name">The argument's name.</param>
    public static T[] List<T>(IEnumerable<T>? items, string item, [CallerArgumentExpression(nameof(items))] string name = "")
    {
        T[] copy = [.. Guard.NotNull(items, $"a list of at least one {item}", name).Take(MostItems + 1)];
        int missing = Array.FindIndex(copy, entry => entry is null);
        string? fault = copy.Length switch
        {
            0 => $"is empty; it needs at least one {item}",
            > MostItems => Invariant($"has too many entries; use at most {MostItems}"),
            _ => missing < 0 ? null : Invariant($"holds null at index {missing}; every entry must be a {item}"),
        };
        return fault is null ? copy : throw new ArgumentException($"{name} {fault}.", name);
    }

    /// <summary>A refusal again, led by words that say where it arose.</summary>
    public static ArgumentException InContext(string context, ArgumentException refusal) =>
        new($"{context}, {Reason(refusal)}", refusal.ParamName, refusal);

    /// <summary>An exception's message on one line, without the argument's name that .NET appends.</summary>
    public static string Reason(Exception error) =>
        error.Message.Replace($" (Parameter '{(error as ArgumentException)?.ParamName}')", "", StringComparison.Ordinal).ReplaceLineEndings(
            " ");
}
