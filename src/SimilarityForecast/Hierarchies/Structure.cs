using SimilarityForecast.Data;

namespace SimilarityForecast.Hierarchies;

/// <summary>One way to divide the items.</summary>
/// <param name="Name">What its groups are.</param>
/// <param name="GroupOfItem">The name of each item's group.</param>
internal sealed record Grouping(string Name, string[] GroupOfItem);

/// <summary>A sum of items.</summary>
/// <param name="Grouping">The grouping that it belongs to; null for the total.</param>
/// <param name="Name">Its name within that.</param>
/// <param name="Items">The index of each of its items.</param>
internal sealed record Group(string? Grouping, string Name, int[] Items)
{
    /// <summary>The name of its series, in charts and files.</summary>
    public string Label => Grouping is null ? Name : $"{Grouping}: {Name}";
}

/// <summary>The summing matrix of a hierarchy, by rows and by columns.</summary>
internal sealed class Structure
{
    public Structure(TimeSeries[] items, Grouping[] groupings)
    {
        int[] all = [.. Enumerable.Range(0, items.Length)];
        string total = Array.Exists(items, item => item.Name == "Total") ? "Total of all items" : "Total";
        Groups =
        [
            new(null, total, all),
            .. groupings.SelectMany(grouping =>
                all.GroupBy(item => grouping.GroupOfItem[item], (name, members) => new Group(grouping.Name, name, [.. members]))),
        ];
        List<int>[] groupsOf = Array.ConvertAll(all, _ => new List<int>(groupings.Length + 1));
        for (int group = 0; group < Groups.Length; group++)
        {
            Array.ForEach(Groups[group].Items, item => groupsOf[item].Add(group));
        }

        GroupsOf = Array.ConvertAll(groupsOf, groups => groups.ToArray());
    }

    /// <summary>The total, and then each grouping's groups in the order of their first items.</summary>
    public Group[] Groups { get; }

    /// <summary>For each item, the indexes of the groups that it is in, the total included.</summary>
    public int[][] GroupsOf { get; }
}
