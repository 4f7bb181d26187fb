using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Learning;

namespace SimilarityForecast.Tests.Support;

/// <summary>Series as the engine's parts take them.</summary>
internal static class Training
{
    public static Observations Observed(this TimeSeries series) => new LiveSeries(series, series.Period ?? 1).Now;

    public static TrainingSeries Of(TimeSeries series, int horizon, SeriesPool pool = null, int? period = null) =>
        new(series.Observed(), new(horizon, period, pool, PointForecast.Median, Tuning.Default), default);
}
