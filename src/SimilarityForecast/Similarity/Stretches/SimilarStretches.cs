using System.Collections;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>What <c>FindSimilar</c> found, nearest first. No two overlap, and none overlaps the stretch that was chosen.</summary>
/// <remarks>It does not change, and is safe to share between threads.</remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class SimilarStretches : IReadOnlyList<SimilarStretch>, IHtmlDisplay
{
    private const int StepsShown = 3;

    private readonly SimilarStretch[] _found;

    internal SimilarStretches(double[] sought, SimilarStretch? chosen, SimilarStretch[] found, bool isAcrossSeries)
    {
        Sought = sought;
        Chosen = chosen;
        _found = found;
        IsAcrossSeries = isAcrossSeries;
    }

    /// <summary>How many were found: fewer than were asked for if no more fit without an overlap or a gap.</summary>
    public int Count => _found.Length;

    /// <summary>The values that were searched for.</summary>
    internal double[] Sought { get; }

    /// <summary>Where those values lie; null if they were given.</summary>
    internal SimilarStretch? Chosen { get; }

    /// <summary>Whether several series were searched, so that each stretch needs its series' name.</summary>
    internal bool IsAcrossSeries { get; }

    /// <summary>The stretch of a rank, from 0 for the nearest.</summary>
    public SimilarStretch this[int index] => index >= 0 && index < Count
        ? _found[index]
        : throw Guard.OutOfRange(nameof(index), index, Invariant($"at least 0 and below the {Count} that were found"));

    /// <inheritdoc/>
    public IEnumerator<SimilarStretch> GetEnumerator() => _found.AsEnumerable().GetEnumerator();

    /// <summary>The stretches as a plain-text table.</summary>
    public override string ToString() => ToTable(StepsShown).ToString();

    /// <summary>The stretches as an HTML table, which is how a notebook shows them.</summary>
    public string ToHtml() => ToTable(StepsShown).ToHtml();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A row for each stretch, with so many steps of what followed it.</summary>
    internal Table ToTable(int steps)
    {
        string sought = Chosen?.ToString() ?? Invariant($"the {Sought.Length} given values");
        string[] header = ["Series", "From", "To", "Distance", "What followed"];
        int skipped = IsAcrossSeries ? 0 : 1;
        return new Table(Count > 0 ? $"Most like {sought}" : $"No stretch to compare with {sought}", header[skipped..])
            .AddRows(Count, rank => Row(this[rank], steps)[skipped..]);
    }

    private static string[] Row(SimilarStretch stretch, int steps)
    {
        (string first, string last) = stretch.Ends();
        IEnumerable<string> following = stretch.Following(steps).Select(value => double.IsNaN(value) ? "gap" : Table.Number(value));
        return [stretch.Name, first, last, Table.Number(stretch.Distance), string.Join(", ", following)];
    }
}
