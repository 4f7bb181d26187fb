using System.CommandLine;
using System.Globalization;
using System.Reflection;

namespace Forecaster.Settings;

/// <summary>Reads the library's names from the command line, whatever their case and hyphens: KnnTspi is also knn-tspi.</summary>
internal static class Names
{
    public static string List<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetNames<T>());

    /// <summary>A catalog's members, such as "Manhattan" and "Minkowski:P".</summary>
    public static string List(Type catalog) => string.Join(", ", Members(catalog).Select(Spelling));

    public static T? Choice<T>(this ParseResult arguments, Option<string> option)
        where T : struct, Enum => arguments.GetValue(option) is string name ? Choice<T>(name, option) : null;

    public static T Choice<T>(string name, Option option)
        where T : struct, Enum =>
        Enum.GetNames<T>().FirstOrDefault(known => Same(known, name)) is string found ? Enum.Parse<T>(found) : throw Unknown(option, name, List<T>());

    /// <summary>Finds a static member of a catalog such as <c>DistanceMeasure</c>, so that a new member needs no change here.</summary>
    public static T? Member<T>(this ParseResult arguments, Option<string> option, Type catalog)
        where T : class
    {
        if (arguments.GetValue(option) is not string text)
        {
            return null;
        }

        string[] parts = text.TrimEnd(')').Split([':', '('], 2);
        MethodInfo member = Members(catalog).FirstOrDefault(known => Same(Name(known), parts[0])) ?? throw Unknown(option, text, List(catalog));
        object[] values = (member.GetParameters(), parts) switch
        {
            ([], [_]) => [],
            ([var parameter], [_, var number]) when parameter.ParameterType == typeof(int) && int.TryParse(number, out int whole) => [whole],
            ([var parameter], [_, var number]) when parameter.ParameterType == typeof(double)
                && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) => [real],
            ([], _) => throw new Refusal($"{option.Name} is '{text}', but {Name(member)} takes no number."),
            _ => throw new Refusal($"{option.Name} is '{text}'; write it as {Spelling(member)}, such as {Name(member)}:3."),
        };
        return (T?)member.Invoke(null, BindingFlags.DoNotWrapExceptions, null, values, null);
    }

    /// <summary>The values of an option that can be repeated or hold a list with commas.</summary>
    public static string[] Items(this ParseResult arguments, Option<string[]> option) =>
        [.. (arguments.GetValue(option) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];

    /// <summary>A number with a decimal point. The parser would take "1,5" for fifteen.</summary>
    public static double? Number(this ParseResult arguments, Option<string> option) => arguments.GetValue(option) is not string text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number
        : throw new Refusal($"{option.Name} is '{text}', but it must be a number such as 100 or 0.5.");

    public static bool Has(this ParseResult arguments, Option option) => arguments.GetResult(option) is { Implicit: false };

    private static MethodInfo[] Members(Type catalog) => catalog.GetMethods(BindingFlags.Public | BindingFlags.Static);

    private static string Name(MethodInfo member) => member.IsSpecialName ? member.Name["get_".Length..] : member.Name;

    private static string Spelling(MethodInfo member) =>
        Name(member) + string.Concat(member.GetParameters().Select(parameter => $":{parameter.Name?.ToUpperInvariant()}"));

    private static bool Same(string known, string given) =>
        known.Equals(string.Concat(given.Where(c => c is not ('-' or '_' or ' '))), StringComparison.OrdinalIgnoreCase);

    private static Refusal Unknown(Option option, string name, string known) => new($"{option.Name} is '{name}', but it must be one of {known}.");
}
