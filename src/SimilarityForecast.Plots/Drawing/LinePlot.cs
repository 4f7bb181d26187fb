using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>Lines and bands over a horizontal axis. Both axes grow to hold whatever is added.</summary>
internal sealed class LinePlot(Axis horizontal, int width)
{
    /// <summary>Keeps an axis' range, and OxyPlot's arithmetic on it, finite.</summary>
    private const double Largest = 1e150;

    private readonly PlotModel _model = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFontSize = Theme.FontSize,
        TextColor = Theme.Muted,
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(Theme.Margin, 8, Theme.Margin, 0),
    };

    private (double Low, double High) _x = (double.PositiveInfinity, double.NegativeInfinity);
    private (double Low, double High) _y = (double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>The room for the vertical axis' labels, so that plots above each other line up; NaN for as much as they need.</summary>
    public double LeftMargin { set => _model.PlotMargins = new OxyThickness(value, double.NaN, double.NaN, double.NaN); }

    /// <summary>The largest magnitude that has been added.</summary>
    public double Magnitude => _y.Low <= _y.High ? Math.Max(Math.Abs(_y.Low), Math.Abs(_y.High)) : 0;

    /// <summary>The name of each whole number on the vertical axis; null for the numbers themselves.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>The height that suits a chart's main plot.</summary>
    public static double Height(int width) => 0.38 * width;

    /// <summary>Adds a line whose value <c>i</c> stands at <c>x(i)</c>.</summary>
    public void Line(ReadOnlySpan<double> values, Func<int, double> x, OxyColor color, double thickness, LineStyle style = LineStyle.Solid)
    {
        List<DataPoint> points = Points(values, x);
        var line = new LineSeries
        {
            Color = color,
            StrokeThickness = points.Count > width / 2 ? Math.Min(thickness, 1) : thickness,
            LineStyle = style,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0,
        };
        line.Points.AddRange(points);
        _model.Series.Add(line);

        // A value between two gaps has no line to show it.
        bool Joins(int i) => i >= 0 && i < points.Count && points[i].IsDefined();
        Dots(points.Where((_, i) => !Joins(i - 1) && !Joins(i + 1)), color, thickness);
    }

    /// <summary>Marks each value with a dot.</summary>
    public void Dots(ReadOnlySpan<double> values, Func<int, double> x, OxyColor color) => Dots(Points(values, x), color, radius: 3);

    public void Band(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Func<int, double> x, OxyColor fill)
    {
        var band = new PolygonAnnotation { Fill = fill, StrokeThickness = 0, Layer = AnnotationLayer.BelowSeries, MinimumSegmentLength = 0 };
        band.Points.AddRange(Points(lower, x).Concat(Enumerable.Reverse(Points(upper, x))).Where(point => point.IsDefined()));
        _model.Annotations.Add(band);
    }

    /// <summary>Colors the background between two places.</summary>
    public void Shade(double from, double to, OxyColor fill)
    {
        _x = (Math.Min(_x.Low, from), Math.Max(_x.High, to));
        _model.Annotations.Add(new RectangleAnnotation { MinimumX = from, MaximumX = to, Fill = fill, Layer = AnnotationLayer.BelowAxes });
    }

    /// <summary>Draws a chart that is this plot under its legend.</summary>
    public Canvas Sheet(string title, string subtitle, Legend legend)
    {
        double top = Canvas.Top + legend.Height;
        var canvas = new Canvas(width, top + Height(width) + Theme.Margin, title, subtitle);
        legend.Draw(canvas, Canvas.Top);
        Draw(canvas, top, top + Height(width));
        return canvas;
    }

    public void Draw(Canvas canvas, double top, double bottom)
    {
        (horizontal.Minimum, horizontal.Maximum) = Padded(_x, 0.008);
        horizontal.Position = AxisPosition.Bottom;
        horizontal.IntervalLength = 90;
        horizontal.AxislineStyle = LineStyle.Solid;
        horizontal.AxislineColor = horizontal.TicklineColor = Theme.Rule;
        horizontal.MajorTickSize = 4;
        horizontal.MinorTickSize = 0;
        _model.Axes.Add(horizontal);

        var vertical = new NumberAxis
        {
            Position = AxisPosition.Left,
            IntervalLength = Math.Min(40, (bottom - top) / 6),
            TickStyle = TickStyle.None,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Theme.Grid,
        };
        if (Labels is { } labels)
        {
            vertical.MinimumMajorStep = 1;
            vertical.LabelFormatter = code => double.IsInteger(code)
                ? Text.Fit(labels.ElementAtOrDefault((int)code) ?? "", Panels.Margin - 8)
                : "";
        }

        (vertical.Minimum, vertical.Maximum) = Padded(_y, 0.05);
        _model.Axes.Add(vertical);
        canvas.Plot(_model, top, bottom);
    }

    private static (double, double) Padded((double Low, double High) range, double share)
    {
        (double low, double high) = range.Low <= range.High ? range : (0, 0);
        double size = Math.Max(Math.Abs(low), Math.Abs(high));

        // A range within rounding error is a flat line, and gets room around it.
        double pad = size < 1 / Largest ? 1 : high - low > 1e-13 * size ? share * (high - low) : 0.1 * size;
        return (low - pad, high + pad);
    }

    private void Dots(IEnumerable<DataPoint> points, OxyColor color, double radius)
    {
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = radius, MarkerFill = color };
        dots.Points.AddRange(points.Where(point => point.IsDefined()).Select(point => new ScatterPoint(point.X, point.Y)));
        _model.Series.Add(dots);
    }

    private List<DataPoint> Points(ReadOnlySpan<double> values, Func<int, double> x)
    {
        List<DataPoint> points = Decimation.Points(values, x, width);
        foreach (DataPoint point in points.Where(point => point.IsDefined()))
        {
            if (Math.Abs(point.Y) > Largest)
            {
                throw new ArgumentException(Invariant($"The series or its forecast holds {point.Y}; a chart takes magnitudes up to {Largest}."));
            }

            _x = (Math.Min(_x.Low, point.X), Math.Max(_x.High, point.X));
            _y = (Math.Min(_y.Low, point.Y), Math.Max(_y.High, point.Y));
        }

        return points;
    }
}
