namespace SimilarityForecast.Evaluation;

/// <summary>A method's failure on one series of a comparison.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Series">The series' name.</param>
/// <param name="Error">What it threw.</param>
public readonly record struct ComparisonFailure(string Method, string Series, Exception Error);
