using System.CommandLine;
using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>Finds a file's series by the names that a user gives. Where it has several ids and several columns, each is named "id: column".</summary>
internal sealed class Columns(IReadOnlyList<TimeSeries> all)
{
    public const string AfterId = ": ";

    private const int NamesListed = 8;

    public static string List(IReadOnlyList<TimeSeries> series) =>
        string.Join(", ", series.Take(NamesListed).Select(one => one.Name)) + (series.Count > NamesListed ? ", ..." : "");

    public static TimeSeries? Find(IReadOnlyList<TimeSeries> series, string name) =>
        series.FirstOrDefault(one => one.Name == name) ?? series.FirstOrDefault(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The series of that name, or else that column of every id, or else those of that id which are among the targets.</summary>
    public TimeSeries[] Named(string name, TimeSeries[] targets) => ById(name) is { Count: > 0 } found
        ? [.. found.Values]
        : Array.FindAll(targets, one => one.Name.StartsWith(name + AfterId, StringComparison.OrdinalIgnoreCase));

    /// <summary>A column's series by what their names start with, which is nothing for a series that has the very name.</summary>
    public OrderedDictionary<string, TimeSeries> ById(string column)
    {
        if (Find(all, column) is TimeSeries only)
        {
            return new() { [""] = only };
        }

        OrderedDictionary<string, TimeSeries> found = [];
        foreach (TimeSeries one in all.Where(one => one.Name.EndsWith(AfterId + column, StringComparison.OrdinalIgnoreCase)))
        {
            string id = one.Name[..^column.Length];
            if (!found.TryAdd(id, one) && one.Name.EndsWith(column, StringComparison.Ordinal))
            {
                found[id] = one;
            }
        }

        return found;
    }

    public Refusal Unknown(Option option, string name) => new($"{option.Name} is '{name}', but the series are {List(all)}.");
}
