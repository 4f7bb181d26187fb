using OxyPlot;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>Each candidate's score: on a grid of window and k where the candidates form one, and otherwise as bars.</summary>
internal static class TuningChart
{
    private const int MostBars = 30;
    private const double BarSpacing = 22;
    private const double ScoreWidth = 64;

    public static Canvas Draw<T>(TuningResult<T> tuning, ChartOptions options)
        where T : class, IPredictor
    {
        CandidateScore<T>[] ranked = [.. tuning.Candidates
            .OrderBy(candidate => double.IsNaN(candidate.Score))
            .ThenBy(candidate => tuning.Metric.Loss(candidate.Score))];
        string title = options.Title ?? "Tuning";
        string subtitle = $"{tuning.Metric} of {Text.Count(ranked.Length, "candidate")}";

        bool isGrid = ranked.All(candidate => candidate is { Window: not null, Neighbors: not null })
            && ranked.DistinctBy(candidate => (candidate.Window, candidate.Neighbors)).Count() == ranked.Length
            && ranked.DistinctBy(candidate => candidate.Predictor.GetType()).Count() == 1;
        return isGrid
            ? TuningGrid.Draw([.. ranked.Select(one => new TuningGrid.Cell(one.Window!.Value, one.Neighbors!.Value, one.Score))], title, subtitle, options.Width)
            : Bars(
                [.. ranked.Take(MostBars).Select(candidate => ($"{candidate.Predictor}", candidate.Score))],
                title,
                subtitle + (ranked.Length > MostBars ? Invariant($"; the best {MostBars} are drawn") : ", best first"),
                options.Width);
    }

    private static Canvas Bars((string Name, double Score)[] ranked, string title, string subtitle, int width)
    {
        var canvas = new Canvas(width, Canvas.Top + (ranked.Length * BarSpacing) + Theme.Margin, title, subtitle);
        double nameRoom = Math.Min(0.55 * width, ranked.Max(candidate => Text.Width(Text.Clean(candidate.Name))));
        double left = Theme.Margin + nameRoom + ScoreWidth + 8;

        // Bars start at zero, which a metric of the user's own can lie on either side of.
        double[] ends = [0, .. ranked.Select(candidate => candidate.Score).Where(double.IsFinite)];
        (double low, double high) = (ends.Min(), ends.Max());
        double X(double score) => left + (high > low ? (score - low) / (high - low) * (width - Theme.Margin - left) : 0);

        for (int i = 0; i < ranked.Length; i++)
        {
            (string name, double score) = ranked[i];
            double y = Canvas.Top + ((i + 0.5) * BarSpacing);
            canvas.Label(Theme.Margin, y, Text.Fit(name, nameRoom), Theme.Ink);
            canvas.Label(left - 8, y, double.IsNaN(score) ? "no score" : Text.Number(score), Theme.Muted, HorizontalAlignment.Right);
            if (double.IsFinite(score))
            {
                canvas.Box(Math.Min(X(0), X(score)), y - 7, Math.Abs(X(score) - X(0)), 14, Theme.Tint(Theme.Accent, i == 0 ? 1 : 0.4));
            }
        }

        return canvas;
    }
}
