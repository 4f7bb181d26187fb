namespace SimilarityForecast.Plots.Drawing;

/// <summary>Plots one above another, each under its caption and legend, with their axes in line.</summary>
internal sealed class Panels(int width)
{
    /// <summary>The room for labels of up to eight digits. Plots with longer ones take what they need.</summary>
    public const double Margin = 76;

    private const double LargestInMargin = 1e8, CaptionHeight = 20, Space = 8;

    private readonly List<(LinePlot Plot, double Height, string? Caption, Legend? Legend)> _panels = [];

    /// <param name="plot">The plot.</param>
    /// <param name="share">Its height over that of a chart's main plot.</param>
    /// <param name="caption">What it shows, or null.</param>
    /// <param name="legend">Its legend, or null.</param>
    public Panels Add(LinePlot plot, double share, string? caption, Legend? legend)
    {
        _panels.Add((plot, share * LinePlot.Height(width), caption, legend));
        return this;
    }

    public Canvas Sheet(string title, string subtitle)
    {
        double height =
            _panels.Sum(panel => panel.Height + Space + (panel.Caption is null ? 0 : CaptionHeight) + (panel.Legend?.Height ?? 0));
        var canvas = new Canvas(width, Canvas.Top + height + Theme.Margin - Space, title, subtitle);
        double top = Canvas.Top;
        foreach ((LinePlot plot, double own, string? caption, Legend? legend) in _panels)
        {
            legend?.Draw(canvas, top);
            top += legend?.Height ?? 0;
            if (caption is not null)
            {
                canvas.Label(Theme.Margin, top + (CaptionHeight / 2) + 2, Text.Fit(caption, width - (2 * Theme.Margin)), Theme.Muted);
                top += CaptionHeight;
            }

            plot.LeftMargin = plot.Magnitude < LargestInMargin ? Margin : double.NaN;
            plot.Draw(canvas, top, top + own);
            top += own + Space;
        }

        return canvas;
    }
}
