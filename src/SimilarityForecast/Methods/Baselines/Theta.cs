using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Baselines;

/// <summary>
/// The Theta method, which won the M3 competition: simple exponential smoothing plus half the slope of the series' trend line,
/// with the season taken out first if a test finds one.
/// </summary>
/// <remarks>Alpha, the slope and the seasonal indices are chosen by the fit, and stay fixed as values are appended.</remarks>
public sealed record Theta : IPredictor
{
    /// <summary>Creates the predictor for series without a season.</summary>
    public Theta()
        : this(1)
    {
    }

    /// <summary>Creates the predictor.</summary>
    /// <param name="period">The number of values in a cycle, up to 100,000; 1 for no season.</param>
    public Theta(int period) => Period = period;

    /// <summary>The number of values in a cycle; 1 for no season.</summary>
    public int Period { get; init => field = Guard.InRange(value, 1, Limits.Window, "period"); }

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series)
    {
        Guard.Series(series);
        return new ThetaModel(series, Period);
    }

    /// <summary>The method's name and settings.</summary>
    public override string ToString() => Period == 1 ? nameof(Theta) : Invariant($"Theta(period: {Period})");
}
