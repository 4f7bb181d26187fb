using SimilarityForecast.Display;

namespace SimilarityForecast.Search;

/// <summary>The windows of a series, ready to be searched. Searches may run at the same time; an append needs the index alone.</summary>
internal sealed class WindowIndex
{
    private readonly CorrelationScreen? _screen;

    public WindowIndex(ReadOnlySpan<double> series, int length, Dissimilarity dissimilarity)
    {
        Table = new(series, length, dissimilarity);
        _screen = dissimilarity.CanBeScreened ? new(Table) : null;
    }

    public WindowTable Table { get; }

    /// <summary>Fills the matches, best first, and returns how many there are.</summary>
    public int Find(in Query query, Span<Match> matches) => _screen is null || query.Frame.Scale.Value == 0
        ? ScanSelector.Find(Table, query, matches)
        : ScreenSelector.Find(Table, _screen, query, matches);

    /// <inheritdoc cref="WindowTable.Stage"/>
    public void Stage(double value) => Table.Stage(value);

    /// <inheritdoc cref="WindowTable.Commit"/>
    public void Commit()
    {
        Table.Commit();
        _screen?.Extend(Table);
    }
}
