using System.Globalization;
using System.Xml.Linq;
using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Evaluation;

namespace SimilarityForecast.Plots.Tests;

/// <summary>What holds for every kind of chart.</summary>
public sealed class ChartTests
{
    private static readonly double[] Series = [.. Enumerable.Range(0, 60).Select(t => 1000.5 + t + (20 * Math.Sin(t)))];

    private static readonly Dictionary<string, Func<string, Chart>> Kinds = new()
    {
        ["forecast"] = name => Chart.Forecast(Series, new Drift().Predict(Series, 6), new() { Title = name }),
        ["neighbors"] = name => Chart.Neighbors(Series, new Forecast([1060], [[new Neighbor(3, 0.5, 1050, 1060) { Length = 6 }]]), new() { Title = name }),
        ["moments"] = name => Chart.Neighbors(new TimeSeries(name, Series), new AutoKnn().Predict(Series, 6), new() { Title = name }),
        ["backtest"] = name => Chart.Backtest(Backtest.FromForecast(name, Series, [1050, 1060])),
        ["tuning"] = name => Chart.Tuning(Tuner.Holdout(new KnnTspi(), Series, maxWindow: 7, horizon: 6), new() { Title = name }),
        ["radar"] = name => Chart.Radar(Compare(name)),
        ["critical difference"] = name => Chart.CriticalDifference(Compare(name).Mcpm),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Names_stay_text(string kind)
    {
        foreach (string name in new[] { "<b>R&D</b>", "売上 Продажи", "مبيعات 📈", "x_{1}^{2}", "]]>\"'" })
        {
            Assert.Contains(name, new Picture(Kinds[kind](name)).Labels);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Characters_that_XML_cannot_hold_are_replaced(string kind) =>
        Assert.Contains("a b c\uFFFD", new Picture(Kinds[kind]("a\0b\nc\uD800")).Labels);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_long_name_is_cut_in_the_middle(string kind)
    {
        var picture = new Picture(Kinds[kind]($"Start{new string('x', 5000)}end"));
        Assert.Contains(picture.Labels, label => label.StartsWith("Start", StringComparison.Ordinal) && label.Contains('…')
            && label.EndsWith("end", StringComparison.Ordinal) && label.Length < 120);
        picture.AssertInside();
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Labels_keep_apart_in_a_wide_font(string kind)
    {
        foreach (string name in new[] { "A", "Sales of 2024 (northern stores)", new('0', 300), new('m', 300) })
        {
            new Picture(Kinds[kind](name)).AssertLegible();
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Nothing_has_an_id_that_another_chart_in_the_page_could_share(string kind)
    {
        Chart chart = Kinds[kind]("A");
        Assert.DoesNotContain(new Picture(chart).Root.DescendantsAndSelf().Attributes(), attribute => attribute.Name == "id");
        Assert.DoesNotContain("url(", chart.ToSvg());
        Assert.StartsWith("<div><svg", chart.ToHtml());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_culture_changes_nothing(string kind)
    {
        var odd = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" } };
        string expected = Kinds[kind]("A").ToSvg();
        CultureInfo.CurrentCulture = odd;
        Assert.Equal(expected, Kinds[kind]("A").ToSvg());
    }

    [Fact]
    public void Save_writes_SVG_and_refuses_another_format()
    {
        Chart chart = Kinds["forecast"]("A");
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.svg");
        chart.Save(path);
        string saved = File.ReadAllText(path);
        File.Delete(path);

        Assert.Equal(chart.ToSvg(), saved.TrimEnd());
        Assert.Contains(".svg", Assert.Throws<ArgumentException>("path", () => chart.Save(Path.ChangeExtension(path, "png"))).Message);
    }

    [Fact]
    public void Save_never_writes_into_the_earlier_file()
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.svg");
        File.WriteAllText(path, "earlier");
        using (var earlier = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)))
        {
            Kinds["forecast"]("A").Save(path);
            Assert.Equal("earlier", earlier.ReadToEnd());
        }

        Assert.StartsWith("<svg", File.ReadAllText(path));
        File.Delete(path);
    }

    [Fact]
    public void Options_are_checked()
    {
        Assert.Throws<ArgumentOutOfRangeException>("Width", () => new ChartOptions { Width = 10 });
        Assert.Throws<ArgumentOutOfRangeException>("History", () => new ChartOptions() with { History = 0 });
    }

    private static ComparisonResult Compare(string name) =>
        Comparison.Run([new Competitor(name, new Naive()), new Competitor(new Drift())], [new ComparisonSeries("s", Series, 6)]);
}
