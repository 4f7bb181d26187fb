using SimilarityForecast.Auto;
using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast;

/// <summary>
/// The forecaster with no settings: an ensemble of similarity forecasters and smoothers, weighted by their track record on the series.
/// <see cref="LearnedKnn"/> joins them where there are covariates, a pool or a long past to learn from.
/// </summary>
/// <remarks>
/// Any series of at least one value gets a finite forecast. <see cref="Forecast.Members"/> gives each member's weight, forecast and
/// neighbors, and <see cref="Forecast.Neighbors"/> repeats those of the heaviest member that has any.
/// </remarks>
public sealed record AutoKnn : IPredictor, ISeriesMethod, IBoundedPredictor
{
    /// <summary>Creates the predictor, which detects each series' period.</summary>
    public AutoKnn()
    {
    }

    /// <summary>Creates the predictor for series of a known period.</summary>
    /// <param name="period">
    /// The number of values in a cycle, up to 100,000; 1 for no season. For hourly data give 24, and the week is tried too.
    /// </param>
    public AutoKnn(int period) => Period = period;

    /// <summary>The number of values in a cycle; 1 for no season, or null to take it from the frequency and the values.</summary>
    public int? Period { get; init => field = AutoSettings.CheckPeriod(value); }

    /// <summary>Other series to search for similar windows, or null for none. It may hold the series being forecast.</summary>
    public SeriesPool? Pool { get; init; }

    /// <summary>Whether a series that was never negative may get a negative forecast. By default it may not.</summary>
    public bool AllowNegative { get; init; }

    /// <summary>
    /// The least value that the series can take, which binds forecasts and bands; null for none. A history below it is refused.
    /// </summary>
    public double? Minimum { get; init => field = AutoSettings.CheckMinimum(value, Maximum); }

    /// <summary>
    /// The greatest value that the series can take, which binds forecasts and bands; null for none. A history above it is refused.
    /// </summary>
    public double? Maximum { get; init => field = AutoSettings.CheckMaximum(value, Minimum); }

    /// <summary>Whether each step is the median, which is the default, or the mean.</summary>
    public PointForecast Point { get; init => field = Guard.Defined(value, nameof(Point)); }

    bool IBoundedPredictor.AllowNegative => AllowNegative || Minimum < 0;

    private AutoSettings Settings => new(Period, Pool, Point, Minimum, Maximum, AllowNegative);

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => SeriesModel.Of(this, series);

    ISeriesFit ISeriesMethod.Fit(Observations series, Work work) => new AutoFit(Settings, series);

    /// <summary>The method's name and settings.</summary>
    public override string ToString() => Settings.Print(nameof(AutoKnn));
}
