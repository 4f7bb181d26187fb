namespace SimilarityForecast.Evaluation;

/// <summary>Friedman's test of whether the methods rank alike, corrected for ties.</summary>
/// <param name="Statistic">The chi-squared statistic; NaN if no series tells any two methods apart.</param>
/// <param name="DegreesOfFreedom">One less than the number of methods.</param>
/// <param name="PValue">The chance of mean ranks this far apart if the methods were equally good; NaN if the statistic is.</param>
public readonly record struct FriedmanTest(double Statistic, int DegreesOfFreedom, double PValue);
