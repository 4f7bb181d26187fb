using SimilarityForecast.Auto;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>
/// The forecaster with no settings: a committee of similarity forecasters and Theta, weighted by how each did on the series' own past.
/// </summary>
/// <remarks>
/// Any series of at least one value gets a finite forecast. <see cref="Forecast.Members"/> gives each member's weight, forecast and
/// neighbors, and <see cref="Forecast.Neighbors"/> repeats those of the heaviest member that has any.
/// </remarks>
public sealed record AutoKnn : IPredictor, IBoundedPredictor
{
    /// <summary>Creates the predictor, which detects each series' period.</summary>
    public AutoKnn()
    {
    }

    /// <summary>Creates the predictor for series of a known period.</summary>
    /// <param name="period">The number of values in a cycle, up to 100,000; 1 for no season. For hourly data give 24, and the week is tried too.</param>
    public AutoKnn(int period) => Period = period;

    /// <summary>The number of values in a cycle; 1 for no season, or null to detect it.</summary>
    public int? Period { get; init => field = value is int period ? Guard.InRange(period, 1, Limits.Window) : null; }

    /// <summary>Other series to search for similar windows, or null for none. It may hold the series being forecast.</summary>
    public SeriesPool? Pool { get; init; }

    /// <summary>Whether a series that was never negative may get a negative forecast. By default it may not.</summary>
    public bool AllowNegative { get; init; }

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series) => new AutoModel(this, series);

    /// <summary>The method's name and settings.</summary>
    public override string ToString() =>
        nameof(AutoKnn) + (Period is null ? "" : Invariant($"(period: {Period})")) + (Pool is null ? "" : " with a pool");
}
