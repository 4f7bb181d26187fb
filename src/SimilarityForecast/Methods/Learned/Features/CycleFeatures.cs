using System.Runtime.CompilerServices;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using SimilarityForecast.Preprocessing;
using SimilarityForecast.Vectors;

namespace SimilarityForecast.Learning;

/// <summary>The features of one season: what the target's phase has lately been, by a short memory and a long one.</summary>
internal sealed class CycleFeatures
{
    private readonly Column _values, _fast, _slow, _fastLevel, _slowLevel;
    private readonly int _span, _firstPhase;

    public CycleFeatures(PreparedSeries series, Column levels, Seasons seasons, int period, CycleFeatures? earlier)
    {
        (Period, _span, _values) = (period, seasons.Span, series.Ordinary);
        Name = period == 1 ? FeatureSet.Recent : seasons.NameOf(period);
        _fast = Smoothing.ByPhase(_values, period, Tuning.FastDecay, earlier?._fast ?? default);
        _slow = Smoothing.ByPhase(_values, period, Tuning.SlowDecay, earlier?._slow ?? default);
        _fastLevel = Smoothing.ByPhase(levels, period, Tuning.FastDecay, earlier?._fastLevel ?? default);
        _slowLevel = Smoothing.ByPhase(levels, period, Tuning.SlowDecay, earlier?._slowLevel ?? default);

        // Phases count from a common date, or from the end, so that the series of a pool agree on them.
        Observations source = series.Series;
        long before = source.HasRegularDates
            ? source.Spacing!.Steps(DateTime.MinValue, source.ClockStore![series.Scaled.Offset])
            : period - (series.Length % period);
        _firstPhase = earlier?._firstPhase ?? (int)(before % period);
    }

    public int Period { get; }

    public string Name { get; }

    [MethodImpl(Jit.Kernel)]
    public void Describe(Moment moment, Frame frame, FeatureRow row)
    {
        int period = Period, last = moment.Last, seen = moment.LatestInPhase(period);
        int at = Math.Max(seen, 0), then = Math.Max(at - moment.Step, 0);
        double level = frame.Level, unit = seen >= 0 ? frame.Unit : 0;
        double Back(int cycles) => _values[at >= cycles * period ? at - (cycles * period) : at];

        double latest = Back(0), before = Back(1);
        row.Start(Name);
        row.Add((MedianOf(latest, before, Back(2), Back(3)) - level) * unit);
        row.Add((_fast[at] - level) * unit);
        row.Add((_slow[at] - level) * unit);
        if (period == 1)
        {
            return;
        }

        row.Add((latest - level) * unit);
        row.Add((before - level) * unit);
        row.Add(last >= period ? (_values[last] - _fast[last - period]) * unit : 0);
        row.Add(last >= period ? (_values[last] - _slow[last - period]) * unit : 0);

        // What this phase usually is, against the level that was known as many steps before.
        row.Add((_fast[at] - _fastLevel[then]) * unit);
        row.Add((_slow[at] - _slowLevel[then]) * unit);
        if (period > _span)
        {
            row.Add((_slowLevel[Math.Min(at + (_span / 2), last)] - _slowLevel[then]) * unit);
        }
        else
        {
            int next = at == last ? Math.Max(0, at + 1 - period) : at + 1;
            row.Add((((_slow[Math.Max(at - 1, 0)] + _slow[next]) / 2) - level) * unit);
        }

        row.AddPhase((float)((_firstPhase + moment.Target) % period) / period);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MedianOf(double a, double b, double c, double d) =>
        (Native.Max(Native.Min(a, b), Native.Min(c, d)) + Native.Min(Native.Max(a, b), Native.Max(c, d))) / 2;
}
