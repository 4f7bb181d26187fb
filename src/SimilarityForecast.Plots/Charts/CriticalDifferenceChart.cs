using OxyPlot;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>Methods on an axis of mean ranks, with a bar under each group that a test cannot tell apart (Demšar 2006, figure 1).</summary>
internal static class CriticalDifferenceChart
{
    private const double AxisY = Canvas.Top + 58;
    private const double BarSpacing = 9;
    private const double RowHeight = 21;
    private const double RankWidth = 44;

    public static Canvas Draw(ScoreTable scores, double significance, ChartOptions options)
    {
        double criticalDifference = scores.CriticalDifference(significance);
        string series = Text.Count(scores.RankedSeries, "series", "series");
        if (double.IsNaN(criticalDifference))
        {
            throw new ArgumentException(
                $"scores ranks {Text.Count(scores.Methods.Count, "method")} on {series}; the diagram needs at least 2 methods and 1 series.",
                nameof(scores));
        }

        (string Name, double Rank)[] ranked = [.. scores.Methods.Zip(scores.MeanRanks).OrderBy(method => method.Second)];
        (int First, int Last)[] groups = [.. Groups([.. ranked.Select(method => method.Rank)], criticalDifference)];
        int rows = (ranked.Length + 1) / 2;
        double firstRow = AxisY + 28 + (groups.Length * BarSpacing);
        var canvas = new Canvas(
            options.Width,
            firstRow + (rows * RowHeight) + 4,
            options.Title ?? "Critical difference",
            Invariant($"Mean rank on {series}; a bar joins methods that Nemenyi's test at {100 * significance:0.####}% cannot tell apart"));

        // The better half is named on the left and the rest on the right, so that no two leaders cross.
        double Room(IEnumerable<(string Name, double Rank)> side) =>
            Math.Min(0.27 * options.Width, side.Max(method => Text.Width(Text.Clean(method.Name))));
        (double leftRoom, double rightRoom) = (Room(ranked[..rows]), Room(ranked[rows..]));
        double left = Theme.Margin + leftRoom + 8 + RankWidth;
        double right = options.Width - Theme.Margin - rightRoom - 8 - RankWidth;
        double X(double rank) => left + ((right - left) * (rank - 1) / (ranked.Length - 1));

        DrawAxis(canvas, ranked.Length, criticalDifference, X);
        for (int i = 0; i < ranked.Length; i++)
        {
            bool better = i < rows;
            double y = firstRow + (RowHeight * (better ? i : ranked.Length - 1 - i));
            (double x, double end, int outward) = (X(ranked[i].Rank), better ? left - RankWidth : right + RankWidth, better ? -1 : 1);
            (HorizontalAlignment away, HorizontalAlignment back) =
                better ? (HorizontalAlignment.Right, HorizontalAlignment.Left) : (HorizontalAlignment.Left, HorizontalAlignment.Right);
            canvas.Line(Theme.Rule, 1, new(x, AxisY), new(x, y), new(end, y));
            canvas.Dot(new(x, AxisY), Theme.Ink);
            canvas.Label(end + (8 * outward), y, Text.Fit(ranked[i].Name, better ? leftRoom : rightRoom), Theme.Ink, away);
            canvas.Label(end - (2 * outward), y - 8, Invariant($"{ranked[i].Rank:F2}"), Theme.Muted, back, size: 11);
        }

        for (int i = 0; i < groups.Length; i++)
        {
            (double from, double to) = (X(ranked[groups[i].First].Rank), X(ranked[groups[i].Last].Rank));
            canvas.Box(from - 4, AxisY + 12 + (i * BarSpacing), to - from + 8, 4, Theme.Accent);
        }

        return canvas;
    }

    /// <summary>The longest runs of rising ranks that span no more than the critical difference.</summary>
    private static IEnumerable<(int First, int Last)> Groups(double[] ranks, double criticalDifference)
    {
        for (int first = 0, covered = 0; first < ranks.Length; first++)
        {
            int last = Array.FindLastIndex(ranks, rank => rank - ranks[first] <= criticalDifference);
            if (last > Math.Max(first, covered))
            {
                covered = last;
                yield return (first, last);
            }
        }
    }

    private static void DrawAxis(Canvas canvas, int methods, double criticalDifference, Func<double, double> x)
    {
        canvas.Line(Theme.Muted, 1, new(x(1), AxisY), new(x(methods), AxisY));
        int every = x(2) - x(1) >= 20 ? 1 : 5 * (int)Math.Ceiling(6 / (x(2) - x(1)));
        foreach (int rank in Enumerable.Range(1, methods).Where(rank => rank == 1 || rank % every == 0))
        {
            canvas.Line(Theme.Muted, 1, new(x(rank), AxisY - 6), new(x(rank), AxisY));
            canvas.Label(x(rank), AxisY - 16, Invariant($"{rank}"), Theme.Muted, HorizontalAlignment.Center);
        }

        // With few series the difference can be longer than the axis.
        bool fits = 1 + criticalDifference <= methods;
        canvas.Box(x(1), Canvas.Top + 20, x(fits ? 1 + criticalDifference : methods) - x(1), 4, Theme.Accent);
        canvas.Label(x(1), Canvas.Top + 9, Invariant($"Critical difference {criticalDifference:F2}{(fits ? "" : ", longer than the axis")}"), Theme.Accent);
    }
}
