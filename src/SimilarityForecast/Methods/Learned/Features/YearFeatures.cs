using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>The features of the year: how the series went on from the same week of earlier years, the latest weighing most.</summary>
internal sealed class YearFeatures(PreparedSeries series, LevelFeatures level, Seasons seasons)
{
    private const int MostYears = 6;
    private const double YearDecay = 0.8, DaysInYear = 365.2425;

    private readonly string _name = seasons.NameOf(seasons.Year);
    private readonly int _span = seasons.Span, _stride = seasons.WeekdayStride;
    private readonly int _trained = (series.Earlier ?? series).Length;

    [MethodImpl(Jit.Kernel)]
    public void Describe(Moment moment, Frame frame, FeatureRow row)
    {
        (Column values, Column levels, TrailingMeans means) = (series.Ordinary, level.Levels, level.Means);
        double total = 0, weight = 1;
        double change = 0, levelChange = 0, wideChange = 0, wideLevel = 0, latestChange = 0, latestValue = 0;
        for (int years = 1 + (int)((moment.Step - 1) / (seasons.Year + _stride)), used = 0; used < MostYears; years++)
        {
            int lag = (int)((years * seasons.Year / _stride) + 0.5) * _stride;
            int at = moment.Target - lag, then = Math.Max(0, moment.Last - lag);
            if (at < 0)
            {
                break;
            }

            if (at > moment.Last)
            {
                continue;
            }

            if (used++ == 0)
            {
                latestChange = values[at] - levels[then];
                latestValue = values[at] - frame.Level;
            }

            double around = means.At(Math.Min(at + (2 * _span), moment.Last), 4 * _span);
            change += weight * (values[at] - levels[then]);
            levelChange += weight * (levels[Math.Min(at + (_span / 2), moment.Last)] - levels[then]);
            wideChange += weight * (around - means.At(then, 4 * _span));
            wideLevel += weight * (around - frame.Level);
            total += weight;
            weight *= YearDecay;
        }

        double unit = total > 0 ? frame.Unit / total : 0;
        row.Start(_name);
        row.Add(change * unit);
        row.Add(levelChange * unit);
        row.Add(wideChange * unit);
        row.Add(wideLevel * unit);
        row.Add(latestChange * frame.Unit);
        row.Add(latestValue * frame.Unit);
        double time = series.Scaled.Days is { } days ? days[moment.Target] / DaysInYear : (moment.Target - _trained) / seasons.Year;
        row.AddPhase((float)(time - Math.Floor(time)));
    }
}
