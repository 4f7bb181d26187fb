using System.Net;
using SimilarityForecast.Display;

namespace SimilarityForecast;

/// <summary>
/// Why a forecast is what it is. At each step, <see cref="Baseline"/> and the <see cref="Effects"/> add up to its value.
/// </summary>
/// <remarks>It does not change, and is safe to share between threads.</remarks>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class ForecastExplanation : IHtmlDisplay
{
    private readonly Forecast _forecast;
    private PastMoment[]? _episodes;

    internal ForecastExplanation(Forecast forecast)
    {
        _forecast = forecast;
        Effects = EffectSplit.Of(forecast);
        Baseline = EffectSplit.Less(forecast.Values, Effects);
    }

    /// <summary>
    /// Each step without its seasons and with every input as usual: the level, the trend, and what no input accounts for.
    /// </summary>
    public double[] Baseline { get; }

    /// <summary>What each covariate, the holidays and each season add, largest first.</summary>
    public IReadOnlyList<Effect> Effects { get; }

    /// <summary>
    /// The stretches of the past that the forecast rests on, heaviest first. Each joins the <see cref="Forecast.Moments"/> that are
    /// close in time, has their weight, and is dated in today's phase. With <see cref="Forecast.OtherShares"/>, the weights sum to 1.
    /// </summary>
    public IReadOnlyList<PastMoment> Episodes => _episodes ??= EpisodeFinder.Of(_forecast);

    /// <summary>The explanation in a few sentences.</summary>
    public override string ToString() => Table.Plain(string.Join(' ', Sentences.Of(_forecast, this)));

    /// <summary>The sentences, and the steps with their effects as an HTML table, which is how a notebook shows them.</summary>
    public string ToHtml() => $"<p>{WebUtility.HtmlEncode(ToString())}</p>{ForecastTables.Of(_forecast, this).ToHtml()}";
}
