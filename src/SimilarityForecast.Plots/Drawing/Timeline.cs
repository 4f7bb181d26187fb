using System.Globalization;
using OxyPlot.Axes;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>Places and names a series' indices: by their dates if it has any, otherwise as they are.</summary>
internal sealed class Timeline
{
    private readonly IReadOnlyList<DateTime>? _dates;
    private readonly CalendarUnit _unit;

    public Timeline(ChartOptions options, int values, int steps)
    {
        _dates = options.Dates;
        if (_dates is null)
        {
            return;
        }

        if (_dates.Count != values + steps)
        {
            string forecast = steps == 0 ? "" : Invariant($", followed by one for each of the forecast's {steps} steps");
            throw new ArgumentException(
                Invariant($"options.Dates has {_dates.Count} dates, but needs {values + steps}: one for each of the {values} values{forecast}."),
                nameof(options));
        }

        TimeSpan shortest = TimeSpan.MaxValue;
        for (int i = 1; i < _dates.Count; i++)
        {
            TimeSpan step = _dates[i] - _dates[i - 1];
            if (step <= TimeSpan.Zero)
            {
                throw new ArgumentException(
                    Invariant($"options.Dates holds {_dates[i]:s} at index {i}, after {_dates[i - 1]:s}; the dates must rise."), nameof(options));
            }

            shortest = step < shortest ? step : shortest;
        }

        _unit = CalendarUnit.Of(shortest);
    }

    public double X(int index) => _dates is null ? index : (_dates[index] - _dates[0]).Ticks;

    public string Name(int index) => _dates?[index].ToString(_unit.Format, CultureInfo.InvariantCulture) ?? Invariant($"index {index}");

    /// <summary>Names a stretch of indices, both ends included.</summary>
    public string Name(int first, int last) =>
        first == last ? Name(first) : $"{Name(first)} to {(_dates is null ? Invariant($"{last}") : Name(last))}";

    public Axis Axis() => _dates is null ? new NumberAxis { WholeNumbers = true } : new DateAxis(_dates[0], _unit);
}
