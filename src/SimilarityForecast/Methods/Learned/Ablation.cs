namespace SimilarityForecast.Learning;

/// <summary>A part of the model that a study leaves out, to show what it adds.</summary>
internal enum Ablation
{
    None,

    /// <summary>The forest learns the outcomes themselves, and nothing is added to its neighbors.</summary>
    Ridge,

    /// <summary>Every example is a neighbor, and brings its error under the ridge.</summary>
    Forest,
}
