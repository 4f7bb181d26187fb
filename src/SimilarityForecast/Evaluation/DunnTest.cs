namespace SimilarityForecast.Evaluation;

/// <summary>Dunn's test of whether two methods' mean ranks differ.</summary>
/// <param name="First">The first method's name.</param>
/// <param name="Second">The second method's name.</param>
/// <param name="Z">The difference of their mean ranks in standard errors. It is negative if the first ranks better.</param>
/// <param name="PValue">The two-sided p-value of this pair alone.</param>
/// <param name="AdjustedPValue">The p-value times the number of pairs tested (Bonferroni), at most 1. Judge by this one.</param>
public readonly record struct DunnTest(string First, string Second, double Z, double PValue, double AdjustedPValue);
