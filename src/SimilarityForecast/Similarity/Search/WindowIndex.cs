using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Search;

/// <summary>The windows of a series, ready to be searched. Searches may run at the same time; an append needs the index alone.</summary>
internal sealed class WindowIndex
{
    private readonly CorrelationScreen? _screen;
    private bool _hadTree;

    /// <summary>Takes over the array of a series.</summary>
    public WindowIndex(double[] series, int length, Dissimilarity dissimilarity)
    {
        Table = new(series, length, dissimilarity);
        _screen = dissimilarity.CanBeScreened ? new(Table) : null;
        Tree = dissimilarity.CanBeIndexed && length <= TreeKeeper.LongestWindow ? new(Table, _screen) : null;
    }

    public WindowTable Table { get; }

    /// <summary>Null for a distance that no tree can serve.</summary>
    public TreeKeeper? Tree { get; }

    /// <summary>Fills the matches, best first, and returns how many there are. They do not depend on which search finds them.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Find(in Query query, Span<Match> matches)
    {
        // A flat query is equally far from nearly every window, which leaves nothing to rule out.
        if (Table.Dissimilarity.IsNormalized && query.Frame.Scale.Value == 0)
        {
            return ScanSelector.Find(Table, query, matches);
        }

        if (query.Threshold is null && Tree?.Find(query, matches) is >= 0 and int count)
        {
            return count;
        }

        _screen?.Cover(query.Candidates);
        return _screen is null ? ScanSelector.Find(Table, query, matches) : ScreenSelector.Find(Table, _screen, query, matches);
    }

    /// <inheritdoc cref="WindowTable.Stage"/>
    public void Stage(double value) => Table.Stage(value);

    /// <inheritdoc cref="WindowTable.Commit"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit()
    {
        Table.Commit();
        Tree?.Extend();
        if (_hadTree != (Tree?.IsBuilt == true))
        {
            _hadTree = !_hadTree;
            Table.AdaptStatistics(_hadTree);
        }
    }
}
