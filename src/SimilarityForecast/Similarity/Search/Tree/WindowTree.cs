using System.Runtime.CompilerServices;
using SimilarityForecast.Complexity;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Search;

/// <summary>The windows of a space, as points on their principal axes in a tree of boxes.</summary>
internal sealed class WindowTree
{
    private readonly WindowBatch _batch = new();
    private readonly BoxTree.Source _source;

    public WindowTree(IWindowSpace space, CancellationToken cancellationToken = default)
    {
        Space = space;
        Axes = new(space, BoxTree.AxesFor(space.Rank));
        Points = new(Axes.Count);
        _source = Describe;
        Extend(cancellationToken);
    }

    public IWindowSpace Space { get; }

    public PrincipalAxes Axes { get; }

    public BoxTree Points { get; }

    /// <summary>The start of the first window that waits for its leaf to fill.</summary>
    public int End => Space.First + Points.Count;

    /// <summary>Takes in the space's new windows. It needs the tree alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend(CancellationToken cancellationToken = default)
    {
        if (Space.End - End >= BoxTree.LeafSize)
        {
            Points.Extend((Space.End - Space.First) / BoxTree.LeafSize, _source, cancellationToken);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Describe(int leaf, Span<float> points)
    {
        _batch.Reset(Space.Dimensions);
        for (int lane = 0, first = Space.First + (leaf * BoxTree.LeafSize); lane < BoxTree.LeafSize; lane++)
        {
            _batch.Add(first + lane);
        }

        Space.Read(_batch);
        int width = points.Length / BoxTree.LeafSize;
        Axes.Project(_batch, points, width);
        for (int lane = 0; lane < BoxTree.LeafSize; lane++)
        {
            BoxTree.Complete(points.Slice(lane * width, width), ComplexityFactor.Squared(_batch.Complexities[lane]), _batch.Starts[lane]);
        }
    }
}
