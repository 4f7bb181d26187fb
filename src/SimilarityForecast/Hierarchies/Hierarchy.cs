using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Hierarchies;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>Items, any groupings of them, and their total, to be forecast so that they add up.</summary>
/// <remarks>It is immutable: <see cref="By"/> gives a new one.</remarks>
public sealed class Hierarchy
{
    /// <summary>The most paths times steps times series. An item's paths are not kept, so this bounds the time.</summary>
    private const long MostValues = 10_000_000_000;

    /// <summary>The same for the groups, whose paths are kept, at 16 bytes a value.</summary>
    private const long MostKeptValues = 200_000_000;

    private readonly AlignedItems _items;
    private readonly Grouping[] _groupings;

    private Hierarchy(AlignedItems items, Grouping[] groupings) => (_items, _groupings) = (items, groupings);

    /// <summary>A hierarchy of items and their total.</summary>
    /// <param name="items">
    /// Series of one frequency, each with a name of its own. They may start late, end early, and have gaps or covariates.
    /// Series without dates are taken to end together.
    /// </param>
    /// <exception cref="ArgumentException">
    /// There is no item, two share a name, one has no value, or their dates do not line up.
    /// </exception>
    public static Hierarchy Of(IEnumerable<TimeSeries> items) => new(new AlignedItems(Checks.List(items, "series")), []);

    /// <summary>The hierarchy with one more grouping, which may be nested in the others or cross them.</summary>
    /// <param name="name">What the groups are, such as "brand".</param>
    /// <param name="group">Gives the name of an item's group.</param>
    /// <exception cref="ArgumentException">The name is taken, or an item has no group.</exception>
    public Hierarchy By(string name, Func<TimeSeries, string> group)
    {
        Guard.NotNull(name, "a name such as \"brand\"");
        Guard.NotNull(group, "a function such as item => item.Name[..2]");
        if (string.IsNullOrWhiteSpace(name) || Array.Exists(_groupings, other => other.Name == name))
        {
            throw new ArgumentException($"name is '{name}', but each grouping needs a name of its own, such as \"brand\".", nameof(name));
        }

        string[] groups = Array.ConvertAll(_items.Given, item => group(item) is { } found && !string.IsNullOrWhiteSpace(found)
            ? found
            : throw new ArgumentException(
                $"group gives no {name} for the item '{item.Name}'; give it one, such as \"other\".", nameof(group)));
        return new(_items, [.. _groupings, new(name, groups)]);
    }

    /// <summary>Forecasts every item, every group and the total, and reconciles them so that their means and their paths add up.</summary>
    /// <param name="predictor">The method. Without intervals of its own, it gets those of 80% and 95%.</param>
    /// <param name="horizon">The number of steps after the latest value of any item.</param>
    /// <param name="maxDegreeOfParallelism">The most threads to use; null for every core. It does not change the results.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The hierarchy is too large for the horizon, or an item, which is named, cannot be forecast.
    /// </exception>
    public HierarchyForecast Predict(
        IPredictor predictor,
        int horizon,
        int? maxDegreeOfParallelism = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Guard.NotNull(predictor, "a predictor such as new AutoKnn()");
        IntervalPredictor banded = predictor as IntervalPredictor ?? predictor.WithIntervals(0.8, 0.95);
        var structure = new Structure(_items.Given, _groupings);
        CheckSize(Guard.Horizon(horizon), structure.Groups.Length);
        return Work.Run(
            work => new Reconciler(BaseForecasts.Of(_items, structure, banded, horizon, work, progress), structure).Run(work, progress),
            maxDegreeOfParallelism,
            cancellationToken);
    }

    /// <summary>The number of items, and the groupings.</summary>
    public override string ToString() =>
        Invariant($"Hierarchy of {_items.Given.Length} items") + string.Concat(_groupings.Select(grouping => $", by {grouping.Name}"));

    private void CheckSize(int horizon, int groups)
    {
        long items = _items.Given.Length;
        long most = Math.Min(Scenarios.MostSteps, Math.Min(MostValues / (items + groups), MostKeptValues / groups) / Scenarios.Count);
        if (horizon > most)
        {
            throw Guard.OutOfRange(
                nameof(horizon),
                horizon,
                Invariant($"at most {most} for {items} items and {groups - 1} groups: {Scenarios.Count} paths times steps times series ")
                + Invariant($"may be {MostValues}, times groups {MostKeptValues}, and a path has at most {Scenarios.MostSteps} steps"));
        }
    }
}
