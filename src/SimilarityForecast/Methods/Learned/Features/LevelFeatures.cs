using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>The features of the recent values: trailing means, and how rough and how sparse they have been.</summary>
internal sealed class LevelFeatures
{
    /// <summary>
    /// Where most values are 0, it takes a stretch this many times as long to hold enough others for a level and a scale.
    /// </summary>
    private const int SparseStretch = 16;

    private readonly int _span, _scaleSpan;
    private readonly int[] _lengths;
    private readonly bool _isLog;
    private readonly double _leastScale;
    private readonly Column _usual;
    private readonly TrailingMeans _distances, _innovations, _zeros;

    [MethodImpl(Jit.Kernel)]
    public LevelFeatures(PreparedSeries series, FeatureLayout layout, LevelFeatures? earlier)
    {
        (Column values, SeriesProfile profile, int period) = (series.Ordinary, series.Scaled.Profile, layout.Seasons.ShortPeriod);
        int stretch = profile.IsIntermittent ? SparseStretch : 1;
        _span = layout.Seasons.Span;
        _scaleSpan = Math.Max(4 * stretch * _span, layout.Horizon);
        _lengths = [1, 2, _span > 4 ? 4 : 3, 2 * _span, 4 * _span, 8 * _span, 32 * _span, int.MaxValue];
        _isLog = profile.Transform.IsLog;
        Means = new TrailingMeans(values, earlier?.Means ?? default);
        Levels = Means.All(stretch * _span, earlier?.Levels ?? default);
        _usual = Smoothing.ByPhase(values, period, Tuning.InnovationDecay, earlier?._usual ?? default);

        // The sums copy what they need, so one array serves all three.
        double[] sizes = new double[values.Recent.Length];
        Column column = values.WithRecent(sizes);
        for (int t = Math.Max(1, values.Start); t < values.Length; t++)
        {
            sizes[t - values.Start] = Math.Abs(values[t] - Levels[t - 1]);
        }

        _distances = new TrailingMeans(column, earlier?._distances ?? default);
        for (int t = values.Start; t < values.Length; t++)
        {
            sizes[t - values.Start] = t < period ? 0 : Math.Abs(values[t] - _usual[t - period]);
        }

        _innovations = new TrailingMeans(column, earlier?._innovations ?? default);
        for (int t = values.Start; t < values.Length; t++)
        {
            sizes[t - values.Start] = series.Scaled.Values[t] == 0 && series.IsKnown(t) ? 1 : 0;
        }

        _zeros = new TrailingMeans(column, earlier?._zeros ?? default);
        _leastScale = earlier?._leastScale ?? ((profile.IsIntermittent ? 1 : 0.03) * _distances.At(values.Length - 1, int.MaxValue)) + 1e-9;
    }

    public TrailingMeans Means { get; }

    /// <summary>The level at each index.</summary>
    public Column Levels { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame FrameAt(int last)
    {
        double recent = _distances.At(last, _scaleSpan), longRun = _distances.At(last, int.MaxValue);
        return new(Levels[last], (Tuning.RecentScale * recent) + ((1 - Tuning.RecentScale) * longRun) + _leastScale);
    }

    [MethodImpl(Jit.Kernel)]
    public void Describe(Moment moment, Frame frame, FeatureRow row)
    {
        int last = moment.Last;
        row.Start(FeatureSet.Recent);
        foreach (int count in _lengths)
        {
            row.Add(frame.Measure(Means.At(last, count)));
        }

        row.Add(MathF.Log(moment.Step));
        row.Add(MathF.Log((float)(frame.Scale / (_distances.At(last, int.MaxValue) + _leastScale))));
        row.Add(_innovations.At(last, _scaleSpan) * frame.Unit);
        row.Add(_innovations.At(last, _span) * frame.Unit);
        row.Add(_zeros.At(last, _scaleSpan));

        // How near the series is to 0, below which it cannot fall.
        row.Add(_isLog ? Math.Min(frame.Level * frame.Unit, 5) : 5);
    }
}
