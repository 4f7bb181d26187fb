using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>
/// Describes the moments of one series by numbers that compare across times and series. No feature reads a value after its origin.
/// </summary>
/// <remarks>Each group of features is a class that computes its columns once, and writes a moment's features in its Describe.</remarks>
internal sealed class FeatureSet
{
    /// <summary>What the inputs that are no covariate or season are called. The second stands for all known covariates together.</summary>
    public const string Recent = "recent values", Covariates = "";

    private readonly LevelFeatures _level;
    private readonly CycleFeatures[] _cycles;
    private readonly ThetaFeatures _theta;
    private readonly YearFeatures? _year;
    private readonly CovariateFeatures? _effects;
    private readonly CovariateFeatures[] _covariates;

    public FeatureSet(PreparedSeries series, FeatureLayout layout)
        : this(series, layout, null)
    {
    }

    private FeatureSet(PreparedSeries series, FeatureLayout layout, FeatureSet? earlier)
    {
        (Series, Layout) = (series, layout);
        Seasons seasons = layout.Seasons;
        _level = new LevelFeatures(series, layout, earlier?._level);
        _cycles = [.. seasons.Cycles.Select((period, i) => new CycleFeatures(series, _level.Levels, seasons, period, earlier?._cycles[i]))];
        _theta = new ThetaFeatures(series.Ordinary, _level.Means, seasons.ShortPeriod, series.Settled, earlier?._theta);
        _year = seasons.Year > 0 ? new YearFeatures(series, _level, seasons) : null;
        _effects = layout.HasEffects ? new CovariateFeatures(Covariates, series.Parts.Covariates, seasons, null, earlier?._effects) : null;
        _covariates = [.. layout.Regressors.Select((chosen, i) =>
        {
            Regressor regressor = series.Scaled.Regressors[chosen.Index];
            return new CovariateFeatures(regressor.Kind.Input, regressor.Values, seasons, chosen.Lead, earlier?._covariates[i]);
        })];
    }

    public PreparedSeries Series { get; }

    public FeatureLayout Layout { get; }

    /// <summary>The features of a continuation of the series.</summary>
    public FeatureSet Continue(PreparedSeries later) => new(later, Layout, this);

    /// <summary>The level and the scale at an origin.</summary>
    public Frame FrameAt(int last) => _level.FrameAt(last);

    /// <summary>Writes a moment's features, and gives the frame that they are measured in.</summary>
    [MethodImpl(Jit.Kernel)]
    public Frame Describe(Moment moment, FeatureRow row)
    {
        Frame frame = _level.FrameAt(moment.Last);
        row.Clear();
        _level.Describe(moment, frame, row);
        foreach (CycleFeatures cycle in _cycles)
        {
            cycle.Describe(moment, frame, row);
        }

        _theta.Describe(moment, frame, _cycles[0].Name, row);
        _year?.Describe(moment, frame, row);
        if (Layout.Seasons.Day > 0)
        {
            row.Start(RegressorKinds.Calendar);
            row.Add(Series.Parts.Calendar[moment.Target] * frame.Unit);
        }

        _effects?.Describe(moment, frame, row);
        _effects?.DescribeChanges(moment, frame, _cycles[^1].Period, row);
        foreach (CovariateFeatures covariate in _covariates)
        {
            covariate.Describe(moment, frame, row);
        }

        row.Finish();
        return frame;
    }
}
