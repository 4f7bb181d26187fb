using System.Globalization;
using OxyPlot.Axes;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>
/// Labels round local dates of a timeline, no finer than the series' own unit.
/// OxyPlot's date axis would start its ticks at the first date and label a yearly series by months.
/// </summary>
internal sealed class DateAxis(Timeline time) : LinearAxis
{
    private const double PixelsPerLabel = 76;
    private const double LabelGap = 8;

    private Dictionary<double, string> _labels = [];

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        (double from, double to) = (Math.Clamp(ActualMinimum, time.Range.First, time.Range.Last), Math.Clamp(ActualMaximum, time.Range.First, time.Range.Last));
        (DateTime first, DateTime last) = (time.Clock(from), time.Clock(to));
        TimeSpan perLabel = (last - first) / (PlotModel.Width / PixelsPerLabel);
        (CalendarUnit unit, int multiple) = CalendarUnit.All
            .Where(unit => unit.Length >= time.Unit.Length)
            .SelectMany(unit => unit.Multiples, (unit, multiple) => (unit, multiple))
            .First(step => step.unit.Length * step.multiple >= perLabel);

        List<Tick> ticks = [];
        foreach (DateTime round in unit.Between(first, last, multiple).DefaultIfEmpty(first))
        {
            // A round time that is closed, or that the clock skips, gives way to the next that exists.
            double x = Math.Clamp(time.X(round), from, to);
            DateTime date = time.Clock(x) - round > TimeSpan.FromMilliseconds(1) ? time.Clock(x) : round;
            Add(ticks, new Tick(x, Write(date, unit.Tick), unit.Context is null ? "" : Write(date, unit.Context)));
        }

        _labels = ticks.Select((tick, i) => (tick.X, tick.Text + (ShowsContext(ticks, i, tick) ? "\n" + tick.Context : ""))).ToDictionary();
        majorLabelValues = majorTickValues = [.. _labels.Keys];
        minorTickValues = [];

        static string Write(DateTime date, string format) => date.ToString(format, CultureInfo.InvariantCulture);
    }

    protected override string FormatValueOverride(double x) => _labels.GetValueOrDefault(x, "");

    private static bool ShowsContext(List<Tick> ticks, int index, Tick tick) => tick.Context != (index == 0 ? "" : ticks[index - 1].Context);

    /// <summary>Of two labels that would touch, the one that starts a day or a year stays, and otherwise the earlier.</summary>
    private void Add(List<Tick> ticks, Tick tick)
    {
        while (ticks is [.., Tick before])
        {
            bool starts = ShowsContext(ticks, ticks.Count, tick);
            double widths = starts && ShowsContext(ticks, ticks.Count - 1, before)
                ? Math.Max(Text.Width(before.Context) + Text.Width(tick.Context), Text.Width(before.Text) + Text.Width(tick.Text))
                : Text.Width(before.Text) + Text.Width(tick.Text);
            if ((tick.X - before.X) * Math.Abs(Scale) >= (widths / 2) + LabelGap)
            {
                break;
            }

            if (!starts)
            {
                return;
            }

            ticks.RemoveAt(ticks.Count - 1);
        }

        ticks.Add(tick);
    }

    private sealed record Tick(double X, string Text, string Context);
}
