using System.Xml.Linq;
using OxyPlot;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>A headed sheet that OxyPlot draws on. It brings its own paper, so it reads the same on a dark page.</summary>
internal sealed class Canvas : SvgRenderContext
{
    /// <summary>Where the content starts, below the heading.</summary>
    public const double Top = 66;

    private const double LineHeight = 1.2;

    /// <summary>The base class insists on one, but it knows only Latin letters: <see cref="MeasureText"/> takes its place.</summary>
    private static readonly PdfRenderContext UnusedMeasurer = new(1, 1, Theme.Paper);

    private readonly MemoryStream _stream;
    private readonly string _subtitle;

    public Canvas(double width, double height, string title, string subtitle)
        : this(new MemoryStream(), width, Math.Ceiling(height), Text.Clean(title), Text.Clean(subtitle))
    {
    }

    private Canvas(MemoryStream stream, double width, double height, string title, string subtitle)
        : base(stream, width, height, isDocument: false, UnusedMeasurer, OxyColors.Undefined)
    {
        (_stream, _subtitle, Title, Width, Height) = (stream, subtitle, title, width, height);
        double room = width - (2 * Theme.Margin);
        Label(Theme.Margin, 27, Text.Fit(title, room, 17, bold: true), Theme.Ink, size: 17, bold: true);
        Label(Theme.Margin, 48, Text.Fit(subtitle, room), Theme.Muted);
    }

    public string Title { get; }

    public double Width { get; }

    public double Height { get; }

    /// <summary>Draws a plot across the sheet, between two heights.</summary>
    public void Plot(IPlotModel plot, double top, double bottom)
    {
        plot.Update(updateData: true);
        plot.Render(this, new OxyRect(0, top, Width, bottom - top));

        // OxyPlot catches what goes wrong, and would draw the stack trace.
        if (((PlotModel)plot).GetLastPlotException() is Exception error)
        {
            throw new InvalidOperationException($"The chart could not be drawn: {error.Message}", error);
        }
    }

    /// <summary>Draws a line of text, centered on <paramref name="y"/>.</summary>
    public void Label(
        double x,
        double y,
        string text,
        OxyColor color,
        HorizontalAlignment alignment = HorizontalAlignment.Left,
        double size = Theme.FontSize,
        bool bold = false) =>
        DrawText(new(x, y), text, color, null, size, bold ? FontWeights.Bold : FontWeights.Normal, 0, alignment, VerticalAlignment.Middle, null);

    public void Line(OxyColor color, double thickness, params ScreenPoint[] points) =>
        DrawLine(points, color, thickness, EdgeRenderingMode.Automatic, null, LineJoin.Round);

    public void Dot(ScreenPoint center, OxyColor color) => this.FillCircle(Round(center), 3, color, EdgeRenderingMode.Automatic);

    public void Box(double x, double y, double width, double height, OxyColor fill) =>
        this.FillRectangle(new OxyRect(x, y, width, height), fill, EdgeRenderingMode.Automatic);

    public string ToSvg()
    {
        Complete();
        Flush();
        _stream.Position = 0;
        XElement drawn = XElement.Load(_stream);
        XNamespace svg = drawn.Name.Namespace;
        return new XElement(
            svg + "svg",
            Attributes(("width", Width), ("height", Height), ("viewBox", Invariant($"0 0 {Width} {Height}")), ("role", "img")),
            Attributes(("font-family", Theme.Font), ("style", "max-width:100%;height:auto;direction:ltr")),
            new XElement(svg + "title", Title),
            new XElement(svg + "desc", _subtitle),
            new XElement(svg + "rect", Attributes(("width", Width), ("height", Height), ("rx", 8), ("fill", "white"))),
            drawn.Elements()).ToString().ReplaceLineEndings("\n");

        static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] pairs) =>
            pairs.Select(pair => new XAttribute(pair.Name, pair.Value));
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
        {
            return OxySize.Empty;
        }

        string[] lines = text.Split('\n');
        return new(lines.Max(line => Text.Width(line, fontSize, fontWeight >= FontWeights.Bold)), lines.Length * LineHeight * fontSize);
    }

    /// <summary>Places text by its baseline, which every SVG viewer agrees on, in the font of the root element. Further lines hang below.</summary>
    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor c,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        double drop = fontSize * valign switch { VerticalAlignment.Top => 0.95, VerticalAlignment.Middle => 0.35, _ => -0.25 };
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(rotate));
        foreach (string line in text.Split('\n'))
        {
            ScreenPoint baseline = Round(new(p.X - (sin * drop), p.Y + (cos * drop)));
            base.DrawText(baseline, line, c, null, fontSize, fontWeight, rotate, halign, VerticalAlignment.Bottom, null);
            drop += LineHeight * fontSize;
        }
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        base.DrawLine([.. points.Select(Round)], stroke, thickness, edgeRenderingMode, dashArray, lineJoin);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin) =>
        base.DrawPolygon([.. points.Select(Round)], fill, stroke, thickness, edgeRenderingMode, dashArray, lineJoin);

    // The axes hold all that is drawn, so nothing needs a clip path, whose id would collide with another chart's in the same page.
    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static ScreenPoint Round(ScreenPoint point) => new(Math.Round(point.X, 1), Math.Round(point.Y, 1));
}
