using OxyPlot;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Metrics;
using SimilarityForecast.Plots.Drawing;

namespace SimilarityForecast.Plots.Charts;

/// <summary>MCPM's triangle of each method, best first. Each has its own radar, since overlaid triangles hide one another.</summary>
internal static class RadarChart
{
    private const double CellWidth = 200;
    private const double CellHeight = 204;
    private const double Radius = 78;

    public static Canvas Draw(ComparisonResult comparison, ChartOptions options)
    {
        IReadOnlyList<double> mcpm = comparison.Mcpm.Means;
        int[] order = [.. Enumerable.Range(0, mcpm.Count).OrderBy(method => double.IsNaN(mcpm[method])).ThenBy(method => mcpm[method])];
        double room = options.Width - (2 * Theme.Margin);
        int rows = (int)Math.Ceiling(order.Length / Math.Floor(room / CellWidth));
        int columns = (order.Length + rows - 1) / rows;
        string means = comparison.Series.Count > 1 ? $", averaged over {Text.Count(comparison.Series.Count, "series", "series")}" : "";
        var canvas = new Canvas(
            options.Width,
            Canvas.Top + (rows * CellHeight) + 6,
            options.Title ?? "Multi-criteria performance",
            $"Each error as a share of the worst method's{means}; smaller is better");

        double width = room / columns;
        for (int i = 0; i < order.Length; i++)
        {
            (int method, double x, double top) = (order[i], Theme.Margin + (((i % columns) + 0.5) * width), Canvas.Top + (i / columns * CellHeight));
            int failures = comparison.Backtests.Count(row => row[method] is null);
            string score = $"MCPM {Text.Number(mcpm[method])}" + (failures > 0 ? $", failed on {Text.Count(failures, "series", "series")}" : "");
            canvas.Label(x, top + 12, Text.Fit(comparison.Methods[method], width - 12, bold: true), Theme.Ink, HorizontalAlignment.Center, bold: true);
            canvas.Label(x, top + 28, Text.Fit(score, width), Theme.Muted, HorizontalAlignment.Center);
            DrawRadar(canvas, new ScreenPoint(x, top + 56 + Radius), comparison.McpmAxes[method]);
        }

        return canvas;
    }

    private static void DrawRadar(Canvas canvas, ScreenPoint center, McpmAxes axes)
    {
        ScreenPoint[] tips = Triangle(1, 1, 1);
        ScreenPoint[] half = Triangle(0.5, 0.5, 0.5);
        canvas.Line(Theme.Grid, 1, [.. half, half[0]]);
        Array.ForEach(tips, tip => canvas.Line(Theme.Grid, 1, center, tip));
        canvas.Line(Theme.Rule, 1, [.. tips, tips[0]]);
        canvas.Label(tips[0].X, tips[0].Y - 9, "MSE", Theme.Muted, HorizontalAlignment.Center, size: 11);
        canvas.Label(tips[1].X + 12, tips[1].Y + 11, "Theil's U", Theme.Muted, HorizontalAlignment.Right, size: 11);
        canvas.Label(tips[2].X - 12, tips[2].Y + 11, "100 − POCID", Theme.Muted, size: 11);
        if (double.IsFinite(axes.Area))
        {
            ScreenPoint[] corners = Triangle(axes.Mse, axes.TheilU, axes.ErrorRate);
            canvas.DrawPolygon(corners, OxyColor.FromAColor(70, Theme.Accent), Theme.Accent, 1.5, EdgeRenderingMode.Automatic, null, LineJoin.Round);
            Array.ForEach(corners, corner => canvas.Dot(corner, Theme.Accent));
        }

        // Clockwise from the top.
        ScreenPoint[] Triangle(params double[] shares) =>
            [.. shares.Select((share, axis) => center + (new ScreenVector(double.SinPi(axis / 1.5), -double.CosPi(axis / 1.5)) * share * Radius))];
    }
}
