using OxyPlot;
using SimilarityForecast.Data;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>A plot for each covariate: its latest values and its future, over what it was in the heaviest episodes.</summary>
internal static class CovariatesChart
{
    private const int MostDrawn = 4, FewestValues = 12;

    public static Canvas Draw(Plotted plotted, Forecast forecast, ChartOptions options)
    {
        Forecast own = forecast.Explanation.Basis?.Value ?? forecast;
        if (own.Explanation.Past is not { Series: { Covariates: [_, ..] covariates } now })
        {
            throw new ArgumentException("forecast has no covariates; use one of a series made by WithCovariate.", nameof(forecast));
        }

        ForecastExplanation why = forecast.Explain();
        (Timeline time, int count, int horizon) = (plotted.Time, plotted.Values.Length, forecast.Values.Length);
        int window = Math.Min(Math.Min(count, now.Length), options.History ?? Math.Max(FewestValues, horizon));
        (PastMoment Episode, OxyColor Color)[] episodes = [.. why.Episodes.Zip(Theme.Palette)];
        Legend? legend = new Legend(options.Width).Add("Now", Theme.Ink);
        foreach ((PastMoment episode, OxyColor color) in episodes)
        {
            legend.Add(HeaviestEpisodes.Name(episode, plotted), color);
        }

        var panels = new Panels(options.Width);
        foreach (Covariate covariate in covariates.OrderByDescending(SizeOfEffect).Take(MostDrawn))
        {
            var plot = new LinePlot(time.Axis(), options.Width) { Labels = covariate.Categories };
            plot.Shade(time.X(count - 1), time.X(count - 1 + horizon), Theme.Backdrop);
            foreach ((PastMoment episode, OxyColor color) in episodes)
            {
                plot.Line(Around(episode.Source, covariate, episode.End), At, color, 1.25);
            }

            plot.Line(Around(now, covariate, now.Length - 1), At, Theme.Ink, 2.5);
            panels.Add(
                plot, covariates.Length == 1 ? 0.8 : 0.42, covariate.Name + (covariate.IsKnownAhead ? "" : ", not known ahead"), legend);
            legend = null;
        }

        string which = covariates.Length > MostDrawn
            ? Invariant($"The {MostDrawn} of {covariates.Length} with the largest effects")
            : "As they are";
        return panels.Sheet(
            options.Title ?? Plotted.Heading("Covariates", plotted.Name),
            which + (episodes.Length > 0 ? ", over what they were in the heaviest episodes" : "") + time.Note);

        double At(int i) => time.X(count - window + i);

        double SizeOfEffect(Covariate covariate) => why.Effects.FirstOrDefault(effect => effect.Name == covariate.Name)?.Size ?? 0;

        double[] Around(Observations? source, Covariate like, int end) =>
        [
            .. Enumerable.Range(end + 1 - window, window).Select(index => Present.Entry(source, like, index)),
            .. Enumerable.Range(own.Values.Length - horizon, like.IsKnownAhead ? horizon : 0)
                .Select(step => Present.Entry(source, like, end + 1 + own.Dates.ModelStep(step))),
        ];
    }
}
