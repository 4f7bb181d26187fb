using System.Numerics.Tensors;
using OxyPlot;
using SimilarityForecast.Data;
using SimilarityForecast.Plots.Drawing;
using static System.FormattableString;

namespace SimilarityForecast.Plots.Charts;

/// <summary>Above, where the stretches lie in one series; below, each of them over what was searched for, with what followed it.</summary>
internal sealed class SimilarChart
{
    private const double OverviewHeight = 140;
    private const double CaptionHeight = 26;

    private readonly SimilarStretches _similar;
    private readonly ChartOptions _options;

    /// <summary>The series in the overview: that of the chosen stretch, or else of the nearest.</summary>
    private readonly TimeSeries _series;

    /// <summary>That series with a gap for each absent date.</summary>
    private readonly TimeSeries _regular;
    private readonly Timeline _time;
    private readonly LinePlot _overview;
    private readonly LinePlot _overlay;
    private readonly Legend _legend;

    private SimilarChart(SimilarStretches similar, TimeSeries series, ChartOptions options)
    {
        (_similar, _series, _options) = (similar, series, options);
        _regular = series.Regular();
        _time = options.Dates is null && series.Timestamps.Length > 0
            ? Timeline.Of(series, _regular.Timestamps)
            : Timeline.Of(options, _regular.Values.Length, steps: 0);
        _overview = new(_time.Axis(), options.Width);
        _overlay = new(new NumberAxis { WholeNumbers = true, Title = "Steps from the stretch's last value" }, options.Width);
        _legend = new(options.Width);
    }

    public static Canvas Draw(SimilarStretches similar, ChartOptions options) =>
        (similar.Chosen ?? (similar.Count > 0 ? similar[0] : null)) is { } first
            ? new SimilarChart(similar, first.Source, options).Draw()
            : throw new ArgumentException("similar is empty; search for fewer values, or in a longer series.", nameof(similar));

    private Canvas Draw()
    {
        double[] sought = _similar.Sought;
        _overview.Line(_regular.Values, _time.X, Theme.Rule, 1.25);
        _overlay.Shade(0, sought.Length, Theme.Backdrop);
        foreach ((SimilarStretch stretch, OxyColor color) in _similar.Zip(Theme.Palette))
        {
            Add(stretch, color, thickness: 1.5);
            _legend.Add($"{NameOf(stretch)} (distance {Text.Number(stretch.Distance)})", color);
        }

        if (_similar.Chosen is { } chosen)
        {
            Add(chosen, Theme.Ink, thickness: 2.75);
            _legend.Add($"Chosen: {NameOf(chosen)}", Theme.Ink);
        }
        else
        {
            _overlay.Line(sought, StepOf, Theme.Ink, 2.75);
            _legend.Add("Given values", Theme.Ink);
        }

        double top = Canvas.Top + _legend.Height;
        double middle = top + OverviewHeight + CaptionHeight;
        double bottom = middle + LinePlot.Height(_options.Width);
        string title = _options.Title ?? Plotted.Heading("Similar stretches", _similar.IsAcrossSeries ? null : _series.Name);
        var canvas = new Canvas(_options.Width, bottom + Theme.Margin, title, Subtitle());
        _legend.Draw(canvas, Canvas.Top);
        _overview.Draw(canvas, top, top + OverviewHeight);
        canvas.Label(Theme.Margin, middle - 6, "At the level and spread of what was searched for; dashes show what followed", Theme.Muted);
        _overlay.Draw(canvas, middle, bottom);
        return canvas;
    }

    private void Add(SimilarStretch stretch, OxyColor color, double thickness)
    {
        double[] values = stretch.Values, sought = _similar.Sought;
        double gain = Trace.Gain(values, sought), from = Mean(values), to = Mean(sought);
        _overlay.Line(Trace.Scaled(values, gain, from, to), StepOf, color, thickness);
        double[] continuation = [values[^1], .. stretch.Following(values.Length)];
        _overlay.Line(Trace.Scaled(continuation, gain, from, to), step => step, color, thickness, LineStyle.Dash);
        if (stretch.Source == _series)
        {
            int first = IndexOf(stretch), last = first + values.Length - 1;
            _overview.Shade(_time.X(first), _time.X(last), OxyColor.FromAColor(30, color));
            _overview.Line(values, i => _time.X(first + i), color, 2);

            // On a long series a stretch is narrower than a pixel.
            _overview.Dots([values[^1]], _ => _time.X(last), color);
        }

        static double Mean(double[] values) => TensorPrimitives.Sum<double>(values) / values.Length;
    }

    private double StepOf(int index) => index + 1 - _similar.Sought.Length;

    /// <summary>Where a stretch of the overview's series starts once the absent dates count too.</summary>
    private int IndexOf(SimilarStretch stretch) =>
        stretch.First is DateTime date ? Array.BinarySearch(_regular.Timestamps, date) : stretch.Start;

    private string NameOf(SimilarStretch stretch)
    {
        if (stretch.Source != _series)
        {
            return stretch.ToString();
        }

        int first = IndexOf(stretch);
        string place = _time.Name(first, first + stretch.Values.Length - 1);
        return _similar.IsAcrossSeries && stretch.Name.Length > 0 ? $"{stretch.Name}, {place}" : place;
    }

    private string Subtitle()
    {
        int count = _similar.Count, drawn = Theme.Palette.Count;
        string which = count == 0 ? "No other stretch to compare with"
            : count > drawn ? Invariant($"The nearest {drawn} of {count:N0} stretches")
            : $"The nearest {Text.Count(count, "stretch", "stretches")}";
        return which + (_similar.IsAcrossSeries && _series.Name.Length > 0 ? $"; the upper plot is of {_series.Name}" : "") + _time.Note;
    }
}
