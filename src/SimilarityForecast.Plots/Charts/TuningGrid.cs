using OxyPlot;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>Scores by window and number of neighbors. The shade follows the rank, since one blown-up score would wash out the rest.</summary>
internal static class TuningGrid
{
    private const double Left = Theme.Margin + 62;
    private const double RowHeight = 34;
    private const int MostRows = 20;
    private const double NarrowestColumn = 4;

    /// <summary>Draws the cells, which come best first and those without a score last.</summary>
    public static Canvas Draw(Cell[] ranked, string title, string subtitle, int width)
    {
        double room = width - Theme.Margin - Left;
        var columns = new Slots(ranked.Select(cell => cell.Window), (int)(room / NarrowestColumn));
        var rows = new Slots(ranked.Select(cell => cell.Neighbors), MostRows);
        double[] scores = [.. ranked.Select(cell => cell.Score).Where(score => !double.IsNaN(score)).Distinct()];
        Dictionary<double, double> merits = scores.Select((score, i) => (score, 1 - (i / Math.Max(1.0, scores.Length - 1)))).ToDictionary();

        Legend legend = new Legend(width).Add($"Best, {Text.Number(scores[0])}", Shade(1), thickness: 11);
        if (scores.Length > 1)
        {
            legend.Add($"Worst, {Text.Number(scores[^1])}", Shade(0), thickness: 11);
        }

        if (double.IsNaN(ranked[^1].Score))
        {
            legend.Add("No score", Theme.Rule, thickness: 11);
        }

        double top = Canvas.Top + legend.Height + 8;
        double bottom = top + (rows.Count * RowHeight);
        double cellWidth = room / columns.Count;
        subtitle += Invariant($"; the best has window {ranked[0].Window} and {Text.Count(ranked[0].Neighbors, "neighbor")}")
            + (columns.AreShared || rows.AreShared ? "; a cell shows the best of several" : "");
        var canvas = new Canvas(width, bottom + 38 + Theme.Margin, title, subtitle);
        legend.Draw(canvas, Canvas.Top);

        OxyRect Place(Cell cell) => new(Left + (columns.Of(cell.Window) * cellWidth), bottom - ((rows.Of(cell.Neighbors) + 1) * RowHeight), cellWidth, RowHeight);
        Cell[] drawn = [.. ranked.DistinctBy(cell => (columns.Of(cell.Window), rows.Of(cell.Neighbors)))];
        bool numbered = drawn.All(cell => double.IsNaN(cell.Score) || Text.Width(Text.Number(cell.Score), 11) + 4 <= cellWidth);
        double gap = cellWidth >= 12 ? 1 : 0;
        foreach (Cell cell in drawn)
        {
            OxyRect place = Place(cell);
            bool scored = merits.TryGetValue(cell.Score, out double merit);
            canvas.Box(place.Left + gap, place.Top + 1, place.Width - (2 * gap), place.Height - 2, scored ? Shade(merit) : Theme.Rule);
            if (numbered && scored)
            {
                canvas.Label(place.Center.X, place.Center.Y, Text.Number(cell.Score), merit > 0.8 ? Theme.Paper : Theme.Ink, HorizontalAlignment.Center, size: 11);
            }
        }

        canvas.DrawRectangle(Place(ranked[0]), OxyColors.Undefined, Theme.Palette[0], 3, EdgeRenderingMode.Automatic);
        DrawAxes(canvas, columns, rows, cellWidth, bottom);
        return canvas;
    }

    private static OxyColor Shade(double merit) => Theme.Tint(Theme.Accent, 0.07 + (0.93 * merit * merit));

    private static void DrawAxes(Canvas canvas, Slots columns, Slots rows, double cellWidth, double bottom)
    {
        int every = (int)Math.Ceiling((Text.Width(columns.Name(columns.Count - 1)) + 14) / cellWidth);
        for (int column = 0; column < columns.Count; column += every)
        {
            canvas.Label(Left + ((column + 0.5) * cellWidth), bottom + 12, columns.Name(column), Theme.Muted, HorizontalAlignment.Center);
        }

        for (int row = 0; row < rows.Count; row++)
        {
            canvas.Label(Left - 8, bottom - ((row + 0.5) * RowHeight), $"k = {rows.Name(row)}", Theme.Muted, HorizontalAlignment.Right);
        }

        canvas.Label(Left + (columns.Count * cellWidth / 2), bottom + 32, "Window", Theme.Muted, HorizontalAlignment.Center);
    }

    public readonly record struct Cell(int Window, int Neighbors, double Score);

    /// <summary>The columns or the rows: one for each value of a setting, or for a few in a run if there are too many.</summary>
    private sealed class Slots
    {
        private readonly int[] _values;
        private readonly int _run;

        public Slots(IEnumerable<int> values, int most)
        {
            _values = [.. values.Distinct().Order()];
            _run = (_values.Length + most - 1) / most;
        }

        public int Count => (_values.Length + _run - 1) / _run;

        public bool AreShared => _run > 1;

        public int Of(int value) => Array.BinarySearch(_values, value) / _run;

        public string Name(int slot) => Invariant($"{_values[slot * _run]}");
    }
}
