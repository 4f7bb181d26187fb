using OxyPlot;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>Named swatches that flow into rows. It knows its height before it is drawn, so the sheet can grow to hold it.</summary>
internal sealed class Legend(double width)
{
    private const double RowHeight = 20;
    private const double SwatchWidth = 20;

    private readonly List<(double X, double Y, string Name, OxyColor Color, double Thickness)> _entries = [];
    private double _x = Theme.Margin;

    public double Height { get; private set; } = RowHeight;

    public Legend Add(string name, OxyColor color, double thickness = 2.5)
    {
        name = Text.Fit(name, width - (2 * Theme.Margin) - SwatchWidth - 6);
        double needed = SwatchWidth + 6 + Text.Width(name);
        if (_x + needed > width - Theme.Margin)
        {
            (_x, Height) = (Theme.Margin, Height + RowHeight);
        }

        _entries.Add((_x, Height - (RowHeight / 2), name, color, thickness));
        _x += needed + 12;
        return this;
    }

    public void Draw(Canvas canvas, double top)
    {
        foreach ((double x, double y, string name, OxyColor color, double thickness) in _entries)
        {
            canvas.Box(x, top + y - (thickness / 2), SwatchWidth, thickness, color);
            canvas.Label(x + SwatchWidth + 6, top + y, name, Theme.Ink);
        }
    }
}
