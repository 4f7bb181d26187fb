using System.Globalization;
using OxyPlot.Axes;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>
/// Counts <see cref="DateTime.Ticks"/> from an origin, and labels round dates no finer than the series' own unit.
/// OxyPlot's date axis would start its ticks at the first date and label a yearly series by months.
/// </summary>
internal sealed class DateAxis(DateTime origin, CalendarUnit finest) : LinearAxis
{
    private const double PixelsPerLabel = 76;

    private Dictionary<double, string> _labels = [];

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        (DateTime first, DateTime last) = (Date(ActualMinimum), Date(ActualMaximum));
        TimeSpan perLabel = (last - first) / (PlotModel.Width / PixelsPerLabel);
        (CalendarUnit unit, int multiple) = CalendarUnit.All
            .Where(unit => unit.Length >= finest.Length)
            .SelectMany(unit => unit.Multiples, (unit, multiple) => (unit, multiple))
            .First(step => step.unit.Length * step.multiple >= perLabel);

        _labels = [];
        string? shown = null;
        foreach (DateTime date in unit.Between(first, last, multiple).DefaultIfEmpty(first))
        {
            string? context = unit.Context is null ? null : date.ToString(unit.Context, CultureInfo.InvariantCulture);
            _labels[(date - origin).Ticks] = date.ToString(unit.Tick, CultureInfo.InvariantCulture) + (context == shown ? "" : "\n" + context);
            shown = context;
        }

        majorLabelValues = majorTickValues = [.. _labels.Keys];
        minorTickValues = [];
    }

    protected override string FormatValueOverride(double x) => _labels.GetValueOrDefault(x, "");

    private DateTime Date(double x) => new(Math.Clamp(origin.Ticks + (long)x, 0, DateTime.MaxValue.Ticks));
}
