using System.CommandLine;
using SimilarityForecast.Data;
using SimilarityForecast.Data.Reading;

namespace Forecaster.Input;

/// <summary>Finds a file's series by the names that a user gives. Where it has several ids and several columns, each is named "id: column".</summary>
internal sealed class Columns(SeriesFile file)
{
    public const string AfterId = ": ";

    private const int NamesListed = 8;

    public static string List(IReadOnlyList<TimeSeries> series) =>
        string.Join(", ", series.Take(NamesListed).Select(one => one.Name)) + (series.Count > NamesListed ? ", ..." : "");

    /// <summary>The series to take when none is named. Of a share's prices, the close is the one that people mean.</summary>
    /// <remarks>Beside columns that change, one that never does is a setting or a code.</remarks>
    public static TimeSeries Default(TimeSeries[] targets) =>
        Find(targets, series => series.Name, "Close")
        ?? targets.TakeWhile(series => series.Timestamps == targets[0].Timestamps).FirstOrDefault(Varies)
        ?? targets[0];

    /// <summary>The series of that name, or else that column of every id, or else those of that id which are among the targets.</summary>
    public TimeSeries[] Named(string name, TimeSeries[] targets) => ById(name) is { Count: > 0 } found
        ? [.. found.Values]
        : Array.FindAll(targets, one => one.Name.StartsWith(name + AfterId, StringComparison.OrdinalIgnoreCase));

    /// <summary>A column's series by what their names start with, which is nothing for a series that has the very name.</summary>
    /// <remarks>A column of words is found too, though the file does not list it.</remarks>
    public OrderedDictionary<string, TimeSeries> ById(string column)
    {
        if (ById(file.Series, series => series.Name, column) is { Count: > 0 } listed)
        {
            return listed;
        }

        try
        {
            OrderedDictionary<string, SideColumn> found = ById(file.SideColumns, side => side.Name, column);
            return new(found.Select(entry => KeyValuePair.Create(entry.Key, file.Open(entry.Value))));
        }
        catch (KeyNotFoundException unusable)
        {
            throw new Refusal(unusable.Message);
        }
    }

    public Refusal Unknown(Option option, string name) => new($"{option.Name} is '{name}', but the series are {List(file.Series)}.");

    private static bool Varies(TimeSeries series) => series.Values.Where(double.IsFinite).Distinct().Skip(1).Any();

    private static T? Find<T>(IReadOnlyList<T> all, Func<T, string> nameOf, string name)
        where T : class =>
        all.FirstOrDefault(one => nameOf(one) == name)
            ?? all.FirstOrDefault(one => nameOf(one).Equals(name, StringComparison.OrdinalIgnoreCase));

    private static OrderedDictionary<string, T> ById<T>(IReadOnlyList<T> all, Func<T, string> nameOf, string column)
        where T : class
    {
        if (Find(all, nameOf, column) is T only)
        {
            return new() { [""] = only };
        }

        OrderedDictionary<string, T> found = [];
        foreach (T one in all.Where(one => nameOf(one).EndsWith(AfterId + column, StringComparison.OrdinalIgnoreCase)))
        {
            string id = nameOf(one)[..^column.Length];
            if (!found.TryAdd(id, one) && nameOf(one).EndsWith(column, StringComparison.Ordinal))
            {
                found[id] = one;
            }
        }

        return found;
    }
}
