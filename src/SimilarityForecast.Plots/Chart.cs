using System.Runtime.CompilerServices;
using SimilarityForecast.Data;
using SimilarityForecast.Display;
using SimilarityForecast.Evaluation;
using SimilarityForecast.Internal;
using SimilarityForecast.Plots.Charts;
using SimilarityForecast.Plots.Drawing;

namespace SimilarityForecast.Plots;

/// <summary>A finished SVG chart. It shows itself in a notebook, and any number of them can share a page.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class Chart : IHtmlDisplay
{
    private readonly string _svg;

    private Chart(Canvas canvas)
    {
        using (canvas)
        {
            _svg = canvas.ToSvg();
            Title = canvas.Title;
        }
    }

    /// <summary>The heading.</summary>
    public string Title { get; }

    /// <summary>Draws a series with its forecast and the forecast's bands.</summary>
    /// <param name="series">The values that were forecast, oldest first. NaN leaves a gap in the line.</param>
    /// <param name="forecast">Their forecast.</param>
    /// <param name="options">A title, dates, the width, and how much history to draw.</param>
    public static Chart Forecast(ReadOnlySpan<double> series, Forecast forecast, ChartOptions? options = null) =>
        new(ForecastChart.Draw(new(series, Checked(forecast), options ??= ChartOptions.Default), forecast, options));

    /// <summary>Draws the latest part of a series with its forecast and the forecast's bands, over their dates.</summary>
    /// <param name="series">The series that was forecast. Gaps and absent dates break the line. If it goes on past the origin, what came is drawn too.</param>
    /// <param name="forecast">Its forecast.</param>
    /// <param name="options">A title, the width, and how much history to draw.</param>
    [OverloadResolutionPriority(-1)]
    public static Chart Forecast(TimeSeries series, Forecast forecast, ChartOptions? options = null) =>
        new(ForecastChart.Draw(new(series, Checked(forecast), options ??= ChartOptions.Default), forecast, options));

    /// <summary>
    /// Draws why a forecast is what it is: where five stretches of the past lie in the series, and each of them over the present, with what followed it.
    /// They are the heaviest of <see cref="ForecastExplanation.Episodes"/> or, for a predictor that searches anew at each step,
    /// the first step's nearest neighbors.
    /// </summary>
    /// <param name="series">The values that were forecast, oldest first.</param>
    /// <param name="forecast">Their forecast, or that of one of its members.</param>
    /// <param name="options">A title, dates and the width.</param>
    /// <exception cref="ArgumentException">The forecast has no neighbors, or they do not lie in this series.</exception>
    public static Chart Neighbors(ReadOnlySpan<double> series, Forecast forecast, ChartOptions? options = null) =>
        new(NeighborsChart.Draw(new(series, Checked(forecast), options ??= ChartOptions.Default), forecast, options));

    /// <inheritdoc cref="Neighbors(ReadOnlySpan{double}, SimilarityForecast.Forecast, ChartOptions?)"/>
    /// <param name="series">The series that was forecast, whose dates name the neighbors.</param>
    /// <param name="forecast">Its forecast, or that of one of its members.</param>
    /// <param name="options">A title and the width.</param>
    [OverloadResolutionPriority(-1)]
    public static Chart Neighbors(TimeSeries series, Forecast forecast, ChartOptions? options = null) =>
        new(NeighborsChart.Draw(new(series, Checked(forecast), options ??= ChartOptions.Default), forecast, options));

    /// <summary>Draws the five nearest stretches: where they lie, and each over what was searched for, with what followed it.</summary>
    /// <param name="similar">The result of <c>FindSimilar</c>.</param>
    /// <param name="options">A title, dates and the width.</param>
    /// <exception cref="ArgumentException">Given values were searched for, and nothing was found.</exception>
    public static Chart Similar(SimilarStretches similar, ChartOptions? options = null) =>
        new(SimilarChart.Draw(Guard.NotNull(similar, "the result of FindSimilar"), options ?? ChartOptions.Default));

    /// <summary>Draws some of a forecast's scenarios after the series, and marks a low, a middle and a high one by their totals.</summary>
    /// <param name="series">The series that was forecast.</param>
    /// <param name="forecast">Its forecast, with intervals.</param>
    /// <param name="options">A title, the width, and how much history to draw.</param>
    /// <exception cref="InvalidOperationException">The forecast has no intervals.</exception>
    public static Chart Paths(TimeSeries series, Forecast forecast, ChartOptions? options = null) =>
        new(PathsChart.Draw(new(series, Checked(forecast), options ??= ChartOptions.Default), forecast, options));

    /// <summary>Draws a forecast over its baseline, and below that what each input adds to each step.</summary>
    /// <param name="series">The series that was forecast.</param>
    /// <param name="forecast">Its forecast.</param>
    /// <param name="options">A title and the width.</param>
    public static Chart Effects(TimeSeries series, Forecast forecast, ChartOptions? options = null) =>
        new(EffectsChart.Draw(new(series, Checked(forecast), options ??= ChartOptions.Default), forecast, options));

    /// <summary>Draws the covariates that matter most around the origin, each over what it was in the heaviest episodes.</summary>
    /// <param name="series">The series that was forecast.</param>
    /// <param name="forecast">Its forecast.</param>
    /// <param name="options">A title and the width.</param>
    /// <exception cref="ArgumentException">The forecast was made without covariates.</exception>
    public static Chart Covariates(TimeSeries series, Forecast forecast, ChartOptions? options = null) =>
        new(CovariatesChart.Draw(new(series, Checked(forecast), options ??= ChartOptions.Default), forecast, options));

    /// <summary>Draws a hierarchy's total with its bands, and below that its parts, stacked.</summary>
    /// <param name="plan">The forecasts.</param>
    /// <param name="grouping">The grouping whose groups are the parts; null for the first, or for the items if there is none.</param>
    /// <param name="options">A title, the width, and how much history to draw.</param>
    /// <exception cref="ArgumentException">There is no such grouping.</exception>
    public static Chart Hierarchy(HierarchyForecast plan, string? grouping = null, ChartOptions? options = null) =>
        new(HierarchyChart.Draw(Guard.NotNull(plan, "the result of Hierarchy.Predict"), grouping, options ?? ChartOptions.Default));

    /// <summary>Draws a backtest: the series, and the forecast from each origin over the values that came.</summary>
    /// <param name="backtest">The backtest. That of a <see cref="TimeSeries"/> brings its dates.</param>
    /// <param name="options">A title, dates, the width, and how much history to draw.</param>
    public static Chart Backtest(BacktestResult backtest, ChartOptions? options = null) =>
        new(BacktestChart.Draw(Guard.NotNull(backtest, "the result of Backtest.Holdout"), options ?? ChartOptions.Default));

    /// <summary>Draws each candidate's score: a grid of window and k if the candidates form one, and otherwise a bar for each.</summary>
    /// <param name="tuning">The tuning.</param>
    /// <param name="options">A title and the width.</param>
    public static Chart Tuning<T>(TuningResult<T> tuning, ChartOptions? options = null)
        where T : class, IPredictor =>
        new(TuningChart.Draw(Guard.NotNull(tuning, "the result of Tuner.Holdout"), options ?? ChartOptions.Default));

    /// <summary>Draws MCPM's radar for each method of a comparison, best first.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="options">A title and the width.</param>
    public static Chart Radar(ComparisonResult comparison, ChartOptions? options = null) =>
        new(RadarChart.Draw(Guard.NotNull(comparison, "the result of Comparison.Holdout"), options ?? ChartOptions.Default));

    /// <summary>Draws the methods' mean ranks, with a bar under each group that Nemenyi's test cannot tell apart.</summary>
    /// <param name="scores">The scores to rank by, such as a comparison's <see cref="ComparisonResult.Mcpm"/>.</param>
    /// <param name="options">A title and the width.</param>
    /// <param name="significance">The test's level, from 0.000001 to 0.5.</param>
    /// <exception cref="ArgumentException">There is only one method, or no series has a score.</exception>
    public static Chart CriticalDifference(ScoreTable scores, ChartOptions? options = null, double significance = 0.05) =>
        new(CriticalDifferenceChart.Draw(Guard.NotNull(scores, "scores such as comparison.Mcpm"), significance, options ?? ChartOptions.Default));

    /// <summary>The chart as an SVG document, which uses no script, id, image or font file.</summary>
    public string ToSvg() => _svg;

    /// <summary>The chart as a piece of an HTML page, which is how a notebook shows it.</summary>
    public string ToHtml() => $"<div>{_svg}</div>";

    /// <summary>Writes the chart to an SVG file. An earlier file of that name is replaced only once the new one is whole.</summary>
    /// <param name="path">The file's path, ending in <c>.svg</c>.</param>
    /// <exception cref="ArgumentException">The path has another ending.</exception>
    public void Save(string path)
    {
        if (!Guard.NotNull(path, "a path such as \"chart.svg\"").EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"path is '{path}', but a chart is SVG; use a path that ends in .svg.", nameof(path));
        }

        AtomicFile.WriteText(path, writer => writer.Write(_svg + "\n"));
    }

    /// <summary>The heading, and how to see the chart.</summary>
    public override string ToString() => $"{Title} (an SVG chart; Save writes it to a file)";

    private static Forecast Checked(Forecast forecast) => Guard.NotNull(forecast, "the result of Predict");
}
