using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;

namespace SimilarityForecast.Fleet.Tests.Support;

/// <summary>Compares all that a user can read of two results. It finds their properties by reflection, so it covers those that are added later.</summary>
internal static class Same
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Properties = [];

    public static void Forecasts(Forecast expected, Forecast actual)
    {
        Assert.Null(Difference(expected, actual));
        Assert.Equal(expected.ToString(), actual.ToString());
        Assert.Null(Difference(expected.Explain(), actual.Explain()));
        Assert.Equal(expected.Explain().ToString(), actual.Explain().ToString());
        Assert.Null(Difference(Futures(expected), Futures(actual)));
        Assert.Equal(expected.Moments.Select(moment => $"{moment}"), actual.Moments.Select(moment => $"{moment}"));
    }

    public static void Series(TimeSeries expected, TimeSeries actual)
    {
        Assert.Null(Difference(expected, actual));
        Assert.Equal(expected.ToString(), actual.ToString());
    }

    /// <summary>The path to the first thing that differs, or null.</summary>
    public static string Difference(object expected, object actual) => (expected, actual) switch
    {
        (null, null) => null,
        (null, _) or (_, null) => $" is {actual ?? "null"}, not {expected ?? "null"}",
        (DateTime one, DateTime other) when one.Kind != other.Kind => $" is {other.Kind}, not {one.Kind}",
        (Neighbor one, Neighbor other) when one.Timestamp?.Kind != other.Timestamp?.Kind => " has another kind of date",
        (double[] one, double[] other) when one.AsSpan().SequenceEqual(other) => null,
        (TimeZoneInfo one, TimeZoneInfo other) => Difference(one.Id, other.Id) ?? Difference(one.BaseUtcOffset, other.BaseUtcOffset),
        (HolidayCalendar one, HolidayCalendar other) => Difference(Days(one), Days(other)) ?? Difference($"{one}", $"{other}"),
        (ValueType or string or Frequency, _) => expected.Equals(actual) ? null : $" is {actual}, not {expected}",
        (IEnumerable one, IEnumerable other) => Items([.. one.Cast<object>()], [.. other.Cast<object>()]),
        (Forecast { Intervals.Count: > 0 } one, Forecast other) when Difference(Quantiles(one), Quantiles(other)) is string found => $".Quantile{found}",
        _ => Properties.GetOrAdd(expected.GetType(), type => type.GetProperties(BindingFlags.Public | BindingFlags.Instance))
            .Select(property => Difference(property.GetValue(expected), property.GetValue(actual)) is string found ? $".{property.Name}{found}" : null)
            .FirstOrDefault(found => found is not null),
    };

    private static string Items(object[] expected, object[] actual) => expected.Length != actual.Length
        ? $" has {actual.Length} items, not {expected.Length}"
        : expected.Select((item, i) => Difference(item, actual[i]) is string found ? $"[{i}]{found}" : null).FirstOrDefault(found => found is not null);

    private static Scenarios Futures(Forecast forecast) => forecast.Intervals.Count > 0 ? forecast.Simulate() : null;

    private static double[][] Quantiles(Forecast forecast) => Array.ConvertAll([0.001, 0.1, 0.33, 0.5, 0.96, 0.999], forecast.Quantile);

    private static string[] Days(HolidayCalendar holidays) => [.. Enumerable.Range(-400, 1500).Select(day => holidays.NameOf(Hour(24 * day)))];
}
