using System.Numerics;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace SimilarityForecast.Internal;

/// <summary>Argument checks. Each message names the argument, its value and what would work.</summary>
internal static class Guard
{
    public static int InRange(int value, int min, int max, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= min && value <= max ? value : throw OutOfRange(name, value, Invariant($"a whole number from {min} to {max}"));

    public static double InRange(double value, double min, double max, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= min && value <= max ? value : throw OutOfRange(name, value, Invariant($"a number from {min} to {max}"));

    public static int Horizon(int horizon) => InRange(horizon, 1, Limits.Horizon);

    /// <summary>Checks a limit on threads, where null means every core.</summary>
    public static int? Threads(int? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is null or >= 1 ? value : throw OutOfRange(name, value, "1 or more, or null for every core");

    public static T NotNull<T>(T? value, string whatWorks, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class =>
        value ?? throw new ArgumentNullException(name, $"{name} is null; use {whatWorks}.");

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw OutOfRange(name, value, $"one of {string.Join(", ", Enum.GetNames<T>())}");

    /// <summary>Checks one observation.</summary>
    public static double Value(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Math.Abs(value) <= Limits.Magnitude ? value : throw OutOfRange(name, value, AcceptedValues);

    /// <summary>Checks a series' length and each of its values.</summary>
    /// <param name="series">The values.</param>
    /// <param name="shortest">The fewest values that work.</param>
    /// <param name="neededBy">What needs that many, such as "a window of 12".</param>
    /// <param name="name">The argument's name.</param>
    public static void Series(
        ReadOnlySpan<double> series, int shortest = 1, string? neededBy = null, [CallerArgumentExpression(nameof(series))] string name = "")
    {
        if (series.Length < shortest)
        {
            string needs = neededBy is null ? "it needs" : $"{neededBy} needs";
            throw new ArgumentException(Invariant($"{name} has {Count(series.Length)}, but {needs} at least {shortest}."), name);
        }

        if (series.Length > Limits.Length)
        {
            throw new ArgumentException(Invariant($"{name} has {Count(series.Length)}; use at most the latest {Limits.Length}."), name);
        }

        int index = CountAccepted(series);
        if (index == series.Length)
        {
            return;
        }

        string advice = double.IsNaN(series[index]) ? "fill or drop the gaps first, since every value must be" : "every value must be";
        throw new ArgumentException(Invariant($"{name} holds {series[index]} at index {index}; {advice} {AcceptedValues}."), name);
    }

    /// <summary>Checks that two spans are of one length, and not empty.</summary>
    public static void SameLength(
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        [CallerArgumentExpression(nameof(first))] string firstName = "",
        [CallerArgumentExpression(nameof(second))] string secondName = "")
    {
        if (first.IsEmpty || first.Length != second.Length)
        {
            throw new ArgumentException(
                $"{firstName} has {Count(first.Length)} and {secondName} has {Count(second.Length)}; they must be of the same length, at least 1.",
                first.IsEmpty ? firstName : secondName);
        }
    }

    public static ArgumentOutOfRangeException OutOfRange(string name, object? value, string whatWorks) =>
        new(name, Invariant($"{name} is {value}, but it must be {whatWorks}."));

    private static string AcceptedValues => Invariant($"a finite number of magnitude at most {Limits.Magnitude}");

    /// <summary>The number of values before the first that is NaN or too large.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int CountAccepted(ReadOnlySpan<double> values)
    {
        int count = 0;
        while (count <= values.Length - Vector<double>.Count
            && Vector.LessThanOrEqualAll(Vector.Abs(new Vector<double>(values[count..])), new(Limits.Magnitude)))
        {
            count += Vector<double>.Count;
        }

        while (count < values.Length && Math.Abs(values[count]) <= Limits.Magnitude)
        {
            count++;
        }

        return count;
    }

    private static string Count(int values) => values == 1 ? "1 value" : Invariant($"{values} values");
}
