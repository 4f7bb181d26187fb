using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>The features of one covariate, or of the joint effect of all known ones.</summary>
/// <param name="name">What a forecast calls it.</param>
/// <param name="values">Its values.</param>
/// <param name="seasons">The series' seasons.</param>
/// <param name="lead">For one that is not known ahead, the steps by which it leads the series.</param>
/// <param name="earlier">Its features at training, if these continue them.</param>
internal sealed class CovariateFeatures(string name, Column values, Seasons seasons, int? lead, CovariateFeatures? earlier)
{
    private readonly int _span = seasons.Span, _period = seasons.ShortPeriod;
    private readonly TrailingMeans _means = new(values, earlier?._means ?? default);
    private readonly Column _usual = Smoothing.ByPhase(values, seasons.ShortPeriod, Tuning.SlowDecay, earlier?._usual ?? default);

    [MethodImpl(Jit.Kernel)]
    public void Describe(Moment moment, Frame frame, FeatureRow row)
    {
        (int last, int target, double unit) = (moment.Last, moment.Target, frame.Unit);
        double level = _means.At(last, _span);
        row.Start(name);
        if (lead is int lag)
        {
            bool isSeen = moment.Step <= lag && last >= lag;
            row.Add((level - _means.At(last, 8 * _span)) * unit);
            row.Add((values[last] - _usual[Math.Max(0, last - _period)]) * unit);
            row.Add(isSeen ? (values[target - lag] - _means.At(last - lag, _span)) * unit : 0);
            return;
        }

        int inPhase = Math.Max(0, moment.LatestInPhase(_period));
        double value = values[target];
        row.Add(value);
        row.Add((values[target - 1] - value) * unit);
        row.Add((values[Math.Min(target + 1, values.Length - 1)] - value) * unit);
        row.Add((_means.At(target, _span) - level) * unit);
        row.Add((value - level) * unit);
        row.Add((value - values[inPhase]) * unit);
        row.Add((value - _usual[inPhase]) * unit);
    }

    /// <summary>Adds how it stands at the origin, and how it has changed since the target's phase of a long cycle.</summary>
    [MethodImpl(Jit.Kernel)]
    public void DescribeChanges(Moment moment, Frame frame, int cycle, FeatureRow row)
    {
        double level = _means.At(moment.Last, _span);
        row.Add((values[moment.Last] - level) * frame.Unit);
        row.Add((level - _means.At(moment.Last, 8 * _span)) * frame.Unit);
        row.Add((values[moment.Target] - values[Math.Max(0, moment.LatestInPhase(cycle))]) * frame.Unit);
    }
}
