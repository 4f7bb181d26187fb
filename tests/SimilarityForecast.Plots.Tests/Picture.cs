using System.Globalization;
using System.Xml.Linq;

namespace SimilarityForecast.Plots.Tests;

/// <summary>Reads a chart back from its SVG as a person would: by its labels and the places of its lines.</summary>
internal sealed class Picture(Chart chart)
{
    public const string Ink = "rgb(31,41,55)";
    public const string Accent = "rgb(29,95,214)";
    public const string FirstNeighbor = "rgb(213,94,0)";

    /// <summary>The advance widths of the space to the tilde in DejaVuSans.ttf 2.37, in hundredths of an em.</summary>
    private static readonly int[] DejaVu =
    [
        32, 40, 46, 84, 64, 95, 78, 27, 39, 39, 50, 84, 32, 36, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 34, 84, 84, 84, 53,
        100, 68, 69, 70, 77, 63, 58, 77, 75, 29, 29, 66, 56, 86, 75, 79, 60, 79, 69, 63, 61, 73, 68, 99, 69, 61, 69, 39, 34, 39, 84, 50,
        50, 61, 63, 55, 63, 62, 35, 63, 63, 28, 28, 58, 28, 97, 63, 61, 63, 63, 41, 52, 39, 63, 59, 82, 59, 59, 52, 64, 34, 64, 84,
    ];

    public XElement Root { get; } = XElement.Parse(chart.ToSvg());

    public string[] Labels => [.. All("text").Select(text => text.Value)];

    public IEnumerable<XElement> All(string name) => Root.Descendants().Where(element => element.Name.LocalName == name);

    public IEnumerable<XElement> Colored(string name, string color) => All(name).Where(element => Attribute(element, "style").Contains(color));

    public (double X, double Y) Place(string label) => Places(label).First();

    public IEnumerable<(double X, double Y)> Places(string label) => All("text").Where(text => text.Value == label).Select(Place);

    /// <summary>The values of a line or band, read off the labels of the lowest plot's vertical axis.</summary>
    public double[] Values(XElement shape)
    {
        (double Y, double Value)[] ticks =
            [.. All("text").Where(text => Attribute(text, "text-anchor") == "end").Select(text => (Place(text).Y - 4.2, Number(text.Value)))];
        int first = ticks.Length - 1;
        while (first > 0 && ticks[first - 1].Y > ticks[first].Y)
        {
            first--;
        }

        double perPixel = (ticks[^1].Value - ticks[first].Value) / (ticks[^1].Y - ticks[first].Y);
        return [.. Points(shape).Select(point => ticks[first].Value + (perPixel * (point.Y - ticks[first].Y)))];
    }

    public void AssertShows(double[] expected, XElement shape, double tolerance) =>
        Assert.Equal(expected, Values(shape), (a, b) => Math.Abs(a - b) <= tolerance);

    /// <summary>Nothing is clipped, so whatever left the sheet would be drawn over the page.</summary>
    public void AssertInside()
    {
        (double width, double height) = (Number(Root, "width"), Number(Root, "height"));
        Assert.All(All("polyline").Concat(All("polygon")).SelectMany(Points).Concat(All("text").Select(Place)), point =>
        {
            Assert.InRange(point.X, 0, width);
            Assert.InRange(point.Y, 0, height);
        });
    }

    /// <summary>In DejaVu Sans, every label lies within the sheet, and touches neither another nor a swatch of the legend.</summary>
    public void AssertLegible()
    {
        (string Text, double Left, double Right, double Y)[] labels = [.. All("text").Select(text =>
        {
            double bold = Attribute(text, "font-weight") == "700" ? 1.13 : 1;
            double width = text.Value.Sum(c => c <= '~' ? DejaVu[c - ' '] : 100) * bold * Number(text, "font-size") / 100;
            double left = Place(text).X - (width * Attribute(text, "text-anchor") switch { "end" => 1, "middle" => 0.5, _ => 0 });
            return (text.Value, left, left + width, Place(text).Y - 4);
        })];
        var swatches = All("rect").Where(box => Attribute(box, "width") == "20")
            .Select(box => (Text: "a swatch", Left: Number(box, "x"), Right: Number(box, "x") + 20, Y: Number(box, "y")));

        Assert.DoesNotContain(labels, label => label.Left < 0 || label.Right > Number(Root, "width"));
        Assert.Empty(labels.SelectMany((one, i) => labels.Skip(i + 1).Concat(swatches)
            .Where(other => Math.Abs(one.Y - other.Y) < 10 && one.Left < other.Right && other.Left < one.Right)
            .Select(other => $"'{one.Text}' touches '{other.Text}'")));
    }

    public static (double X, double Y)[] Points(XElement shape) => Pairs(Attribute(shape, "points"));

    public static string Attribute(XElement element, string name) => (string?)element.Attribute(name) ?? "";

    public static double Number(XElement element, string name) => Number(Attribute(element, name));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static (double X, double Y) Place(XElement text) => Pairs(Attribute(text, "transform").Split('(', ')')[1])[0];

    private static (double X, double Y)[] Pairs(string text) => [.. text.Split(' ', ',').Select(Number).Chunk(2).Select(pair => (pair[0], pair[1]))];
}
