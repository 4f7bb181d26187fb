namespace SimilarityForecast.Search;

/// <summary>A query as a <see cref="BoxTree"/> measures from it. One object serves search after search.</summary>
internal sealed class TreePoint
{
    /// <summary>Along the tree's axes.</summary>
    public float[] Coordinates { get; } = new float[BoxTree.MostAxes];

    public float SquaredComplexity { get; set; }

    /// <summary>What is taken off each gap, for its rounding.</summary>
    public float Slack { get; set; }
}
