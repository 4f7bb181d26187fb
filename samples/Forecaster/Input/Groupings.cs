using SimilarityForecast;
using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>The columns of a long file that --by names, and the group that each gives each series.</summary>
internal sealed class Groupings
{
    private readonly SeriesFile _file;

    public Groupings(string[] headers, SeriesFile file, TimeSeries[] items)
    {
        (Headers, _file) = (headers, file);
        if (Array.Find(items, item => !file.Labels.ContainsKey(item.Name)) is { } loose)
        {
            throw new Refusal($"--by needs a long file, with a row for each item and date, but '{loose.Name}' was not read from one.");
        }

        if (items.Select(item => file.Labels[item.Name].Column).Distinct().ToArray() is [string one, string other, ..])
        {
            throw new Refusal($"--by would add '{one}' to '{other}'; choose one of them with --column.");
        }

        foreach ((int index, string header) in headers.Index())
        {
            if (Array.Find(items, item => file.Labels[item.Name].Groups[index].Length == 0) is { } lacking)
            {
                throw new Refusal($"--by is '{header}', but that column is empty for '{lacking.Name}'; give it a group, such as other.");
            }
        }
    }

    public string[] Headers { get; }

    /// <summary>The series of every id that are from the same column as one.</summary>
    public static TimeSeries[] SameColumn(SeriesFile file, TimeSeries[] all, TimeSeries one) =>
        Array.FindAll(
            all, series => file.Labels.GetValueOrDefault(series.Name)?.Column == file.Labels.GetValueOrDefault(one.Name)?.Column);

    public Hierarchy Of(IEnumerable<TimeSeries> items) => Headers.Index().Aggregate(
        Hierarchy.Of(items), (hierarchy, header) => hierarchy.By(header.Item, item => _file.Labels[item.Name].Groups[header.Index]));
}
