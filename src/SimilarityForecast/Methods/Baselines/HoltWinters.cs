using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using static System.FormattableString;

namespace SimilarityForecast.Baselines;

/// <summary>Exponential smoothing of a level, a trend and a season. With a period of 1 it is Holt's linear method.</summary>
/// <remarks>It starts from a decomposition of the first two cycles, as R's <c>HoltWinters</c> does.</remarks>
public sealed record HoltWinters : IPredictor
{
    /// <summary>Creates the predictor, with constants that are fitted unless you set them.</summary>
    /// <param name="period">The number of values in a cycle, up to 100,000; 1 for no season.</param>
    /// <param name="form">How the season acts on the level.</param>
    public HoltWinters(int period, SeasonalForm form = SeasonalForm.Additive)
    {
        Period = period;
        Form = form;
    }

    /// <summary>The number of values in a cycle; 1 for no season.</summary>
    public int Period { get; init => field = Guard.InRange(value, 1, Limits.Window, "period"); }

    /// <summary>How the season acts on the level.</summary>
    public SeasonalForm Form { get; init => field = Guard.Defined(value, "form"); }

    /// <summary>The level's smoothing constant, from 0 to 1; null to fit it by least squares.</summary>
    public double? Alpha { get; init => field = SmoothingConstant.Check(value, nameof(Alpha)); }

    /// <summary>The trend's smoothing constant, from 0 to 1; null to fit it by least squares.</summary>
    public double? Beta { get; init => field = SmoothingConstant.Check(value, nameof(Beta)); }

    /// <summary>The season's smoothing constant, from 0 to 1; null to fit it by least squares. A period of 1 ignores it.</summary>
    public double? Gamma { get; init => field = SmoothingConstant.Check(value, nameof(Gamma)); }

    /// <inheritdoc/>
    public IForecastModel Fit(ReadOnlySpan<double> series)
    {
        (HoltWintersModel.Start start, double[] constants) = Choose(series);
        var model = new HoltWintersModel(start, constants);
        return double.IsFinite(model.Smooth(series[start.Length..]))
            ? model
            : throw new ArgumentException(
                $"series makes {this} overflow or divide by 0; use smaller smoothing constants or the additive form.", nameof(series));
    }

    /// <summary>This predictor with the three constants that <see cref="Fit"/> chooses for a series.</summary>
    /// <param name="series">At least two cycles of evenly spaced, finite values, oldest first.</param>
    public HoltWinters Estimate(ReadOnlySpan<double> series)
    {
        double[] constants = Choose(series).Constants;
        return this with { Alpha = constants[0], Beta = constants[1], Gamma = constants[2] };
    }

    /// <summary>The method's name and the settings that are given.</summary>
    public override string ToString() =>
        Invariant($"HoltWinters(period: {Period}, {(Form == SeasonalForm.Additive ? "additive" : "multiplicative")}")
        + string.Concat(SmoothingConstant.Describe(("alpha", Alpha), ("beta", Beta), ("gamma", Gamma)).Select(text => ", " + text))
        + ")";

    private (HoltWintersModel.Start Start, double[] Constants) Choose(ReadOnlySpan<double> series)
    {
        Guard.Series(series, 2 * Period, Invariant($"Holt-Winters with a period of {Period}"));
        if (Form == SeasonalForm.Multiplicative && Period > 1)
        {
            RequirePositive(series);
        }

        var start = HoltWintersModel.Start.Of(series, Period, Form);
        double[] rest = series[start.Length..].ToArray();
        return (start, PatternSearch.Minimize([Alpha, Beta, Period == 1 ? 0 : Gamma], point => new HoltWintersModel(start, point).Smooth(rest)));
    }

    private static void RequirePositive(ReadOnlySpan<double> series)
    {
        for (int t = 0; t < series.Length; t++)
        {
            if (series[t] <= 0)
            {
                throw new ArgumentException(
                    Invariant($"series holds {series[t]} at index {t}, but a multiplicative season needs positive values; use the additive form."),
                    nameof(series));
            }
        }
    }
}
