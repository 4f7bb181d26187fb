using SimilarityForecast.Auto;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>
/// Learns from a series which of its past moments are alike, by their recent values, seasons, dates, holidays and covariates.
/// </summary>
/// <remarks>
/// A step is the weighted median, over its <see cref="Forecast.Neighbors"/>, of <see cref="Neighbor.Next"/> plus
/// <see cref="Neighbor.Adjustment"/>. The cost of learning stops growing with the series. On short series <see cref="AutoKnn"/> does
/// better.
/// </remarks>
public sealed record LearnedKnn : IPredictor, ISeriesMethod, IBoundedPredictor
{
    /// <summary>Creates the predictor, which takes each series' seasons from its frequency and its values.</summary>
    public LearnedKnn()
    {
    }

    /// <summary>Creates the predictor for series of a known period.</summary>
    /// <param name="period">
    /// The number of values in a cycle, up to 100,000; 1 for no season. For hourly data give 24, and the week is tried too.
    /// </param>
    public LearnedKnn(int period) => Period = period;

    /// <inheritdoc cref="AutoKnn.Period"/>
    public int? Period { get; init => field = AutoSettings.CheckPeriod(value); }

    /// <summary>
    /// Other series to learn from, or null for none. It may hold the series being forecast. They share one model for each origin.
    /// </summary>
    public SeriesPool? Pool { get; init; }

    /// <inheritdoc cref="AutoKnn.AllowNegative"/>
    public bool AllowNegative { get; init; }

    /// <inheritdoc cref="AutoKnn.Minimum"/>
    public double? Minimum { get; init => field = AutoSettings.CheckMinimum(value, Maximum); }

    /// <inheritdoc cref="AutoKnn.Maximum"/>
    public double? Maximum { get; init => field = AutoSettings.CheckMaximum(value, Minimum); }

    /// <inheritdoc cref="AutoKnn.Point"/>
    public PointForecast Point { get; init => field = Guard.Defined(value, nameof(Point)); }

    /// <summary>The constants that a study varies.</summary>
    internal Tuning Tuning { get; init; } = Tuning.Default;

    bool IBoundedPredictor.AllowNegative => AllowNegative || Minimum < 0;

    private AutoSettings Settings => new(Period, Pool, Point, Minimum, Maximum, AllowNegative) { IsLearnedOnly = true, Tuning = Tuning };

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => SeriesModel.Of(this, series);

    ISeriesFit ISeriesMethod.Fit(Observations series, Work work) => new AutoFit(Settings, series);

    /// <summary>The method's name and settings.</summary>
    public override string ToString() => Settings.Print(nameof(LearnedKnn));
}
