using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Hierarchies;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>
/// The forecasts of a <see cref="Hierarchy"/>. A node's values are the means of its paths, and path i of every node is the same future,
/// so both add up. Quantiles do not, and should not.
/// </summary>
/// <remarks>It does not change, and is safe to share between threads.</remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class HierarchyForecast : IHtmlDisplay
{
    private const int NamesListed = 8;

    private readonly Dictionary<string, IReadOnlyDictionary<string, Forecast>> _groups;
    private readonly Dictionary<Forecast, Node> _nodes;

    internal HierarchyForecast(Group[] groups, Node[] ofGroups, Node[] items)
    {
        _nodes = ofGroups.Concat(items).ToDictionary(node => node.Forecast);
        Items = [.. items.Select(item => item.Forecast)];
        Nodes = [.. ofGroups.Select(group => group.Forecast), .. Items];
        _groups = groups.Zip(Nodes).Skip(1).GroupBy(node => node.First.Grouping!).ToDictionary(
            grouping => grouping.Key,
            IReadOnlyDictionary<string, Forecast> (grouping) =>
                grouping.ToDictionary(node => node.First.Name, node => node.Second).AsReadOnly());
        Groupings = [.. _groups.Keys];
    }

    /// <summary>The sum of all items.</summary>
    public Forecast Total => Nodes[0];

    /// <summary>The items, in the order given.</summary>
    public IReadOnlyList<Forecast> Items { get; }

    /// <summary>
    /// The total, the groups and the items, as a file takes them. They are named "Total", as in "brand: B1", and as they were.
    /// </summary>
    public IReadOnlyList<Forecast> Nodes { get; }

    internal IReadOnlyList<string> Groupings { get; }

    /// <summary>The groups of one grouping, by their names.</summary>
    /// <param name="grouping">A name that was given to <see cref="Hierarchy.By"/>.</param>
    /// <exception cref="ArgumentException">There is no such grouping.</exception>
    public IReadOnlyDictionary<string, Forecast> Groups(string grouping) =>
        _groups.GetValueOrDefault(Guard.NotNull(grouping, "a name such as \"brand\"")) ?? throw new ArgumentException(
            $"grouping is '{grouping}', but "
            + (_groups.Count == 0 ? "there is none; add it with By." : $"the groupings are {List(Groupings)}."),
            nameof(grouping));

    /// <summary>The forecast of one group.</summary>
    /// <param name="grouping">A name that was given to <see cref="Hierarchy.By"/>, such as "brand".</param>
    /// <param name="name">The group's name.</param>
    /// <exception cref="ArgumentException">There is no such grouping, or no such group in it.</exception>
    public Forecast Group(string grouping, string name) =>
        Groups(grouping).GetValueOrDefault(Guard.NotNull(name, "a group's name"))
        ?? throw new ArgumentException(
            $"name is '{name}', but the groups by {grouping} are {List(_groups[grouping].Keys)}.", nameof(name));

    /// <summary>
    /// The series behind a node, as a chart takes it. A group's is the sum of its items, each with its gaps filled, 0 before its start,
    /// and its forecast after an early end.
    /// </summary>
    /// <param name="node">One of <see cref="Nodes"/>.</param>
    public TimeSeries History(Forecast node) => Find(node).History;

    /// <summary>Each node's first step and its sum over the horizon, as a plain-text table.</summary>
    public override string ToString() => ToTable().ToString();

    /// <summary>The same as an HTML table, which is how a notebook shows it.</summary>
    public string ToHtml() => ToTable().ToHtml();

    internal Node Find(Forecast node) => _nodes.GetValueOrDefault(Guard.NotNull(node, "a forecast such as plan.Total"))
        ?? throw new ArgumentException("node is not a forecast of this hierarchy; use one of its Nodes.", nameof(node));

    private static string List(IEnumerable<string> names) =>
        string.Join(", ", names.Take(NamesListed)) + (names.Skip(NamesListed).Any() ? ", ..." : "");

    private Table ToTable() =>
        new Table(Invariant($"Forecast of {Items.Count} items, {Total.Values.Length} steps"), "Series", "Step 1", "All steps")
            .AddRows(Nodes.Count, i => [History(Nodes[i]).Name, Table.Number(Nodes[i].Values[0]), Table.Number(Nodes[i].Values.Sum())]);
}
