namespace SimilarityForecast.Data.Reading;

/// <summary>Where a series of a long table belongs.</summary>
/// <param name="Column">The header of its values.</param>
/// <param name="Groups">Its text in each of <see cref="SeriesFileOptions.LabelColumns"/>; empty where its rows have none.</param>
internal sealed record SeriesLabels(string Column, string[] Groups);
