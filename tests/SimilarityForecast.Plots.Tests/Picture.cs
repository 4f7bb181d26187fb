using System.Globalization;
using System.Xml.Linq;

namespace SimilarityForecast.Plots.Tests;

/// <summary>Reads a chart back from its SVG as a person would: by its labels and the places of its lines.</summary>
internal sealed class Picture(Chart chart)
{
    public const string Ink = "rgb(31,41,55)";
    public const string Accent = "rgb(29,95,214)";
    public const string FirstNeighbor = "rgb(213,94,0)";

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

    public static (double X, double Y)[] Points(XElement shape) => Pairs(Attribute(shape, "points"));

    public static string Attribute(XElement element, string name) => (string?)element.Attribute(name) ?? "";

    public static double Number(XElement element, string name) => Number(Attribute(element, name));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static (double X, double Y) Place(XElement text) => Pairs(Attribute(text, "transform").Split('(', ')')[1])[0];

    private static (double X, double Y)[] Pairs(string text) => [.. text.Split(' ', ',').Select(Number).Chunk(2).Select(pair => (pair[0], pair[1]))];
}
