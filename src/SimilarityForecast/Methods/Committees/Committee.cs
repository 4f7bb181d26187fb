using SimilarityForecast.Committees;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>Combines the forecasts of any predictors. <see cref="Forecast.Members"/> gives each one's weight and forecast.</summary>
public sealed record Committee : IPredictor, ISeriesMethod, IBoundedPredictor
{
    /// <summary>Creates a committee that takes the mean of its members.</summary>
    /// <param name="members">At least one predictor.</param>
    public Committee(params IEnumerable<IPredictor> members) => Members = Checks.List(members, "predictor");

    /// <summary>The predictors.</summary>
    public IReadOnlyList<IPredictor> Members { get; init => field = Array.AsReadOnly(Checks.List(value, "predictor", "members")); }

    /// <summary>How their forecasts are combined; the mean by default.</summary>
    public Combination Combination { get; init => field = Guard.Defined(value, nameof(Combination)); }

    bool IBoundedPredictor.AllowNegative => Members.Any(member => member is IBoundedPredictor { AllowNegative: true });

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => SeriesModel.Of(this, series);

    ISeriesFit ISeriesMethod.Fit(Observations series, Work work) => new CommitteeFit(this, series, work);

    /// <summary>Whether the other has equal members, in the same order, and the same combination.</summary>
    public bool Equals(Committee? other) => other is not null && Combination == other.Combination && Members.SequenceEqual(other.Members);

    /// <inheritdoc/>
    public override int GetHashCode() => Members.Aggregate((int)Combination, HashCode.Combine);

    /// <summary>The combination and the members.</summary>
    public override string ToString() => $"{Combination} committee of {string.Join(", ", Members)}";
}
