using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Uncertainty;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>A predictor whose forecasts carry prediction intervals. <see cref="AutoExtensions.WithIntervals"/> creates it.</summary>
/// <remarks>
/// The bands are finite, nested, and contain the forecast. They come from the predictor's errors at earlier origins, blended with the
/// learned similarity's neighbors where that has a say. Past the last step that has enough errors they grow with the root of the step,
/// and <see cref="Forecast.Fallback"/> says so.
/// </remarks>
public sealed record IntervalPredictor : IPredictor, ISeriesMethod, IBoundedPredictor
{
    private const int MostLevels = 100;

    internal IntervalPredictor(IPredictor predictor, double[] levels)
    {
        Predictor = Guard.NotNull(predictor, "a predictor such as new AutoKnn()") is IntervalPredictor banded
            ? banded.Predictor
            : predictor;
        AllowNegative = predictor is IBoundedPredictor { AllowNegative: true };
        if (Guard.NotNull(levels, "levels such as 0.8 and 0.95").Length is 0 or > MostLevels)
        {
            throw new ArgumentException(
                Invariant($"levels has {levels.Length} entries; give 1 to {MostLevels}, such as 0.8 and 0.95."), nameof(levels));
        }

        Levels = [.. levels.Select(level => level is > 0 and < 1 ? level : throw new ArgumentOutOfRangeException(
            nameof(levels), Invariant($"levels holds {level}, but each level must be above 0 and below 1, such as 0.95.")))];
    }

    /// <summary>The predictor that gives the forecast itself.</summary>
    public IPredictor Predictor { get; }

    /// <summary>The share of actual values that each band should hold.</summary>
    public IReadOnlyList<double> Levels { get; }

    /// <summary>
    /// Whether a series that was never negative may get a negative forecast or bound. By default both stop at 0, unless the predictor is
    /// an <see cref="AutoKnn"/> that allows it.
    /// </summary>
    public bool AllowNegative { get; init; }

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => SeriesModel.Of(this, series);

    ISeriesFit ISeriesMethod.Fit(Observations series, Work work) => new IntervalFit(this, series, work);

    /// <summary>Whether the other has an equal predictor and the same settings.</summary>
    public bool Equals(IntervalPredictor? other) =>
        other is not null && Predictor.Equals(other.Predictor)
            && AllowNegative == other.AllowNegative && Levels.SequenceEqual(other.Levels);

    /// <inheritdoc/>
    public override int GetHashCode() => Levels.Aggregate(HashCode.Combine(Predictor, AllowNegative), HashCode.Combine);

    /// <summary>The predictor and the levels.</summary>
    public override string ToString() =>
        $"{Predictor} with intervals of {string.Join(", ", Levels.Select(level => Invariant($"{level * 100:0.###}%")))}";
}
