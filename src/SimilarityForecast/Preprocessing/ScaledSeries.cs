using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>
/// The part of a series that is learned from, on its transform's scale, with its regressors. Indexes count from its first value.
/// </summary>
internal sealed class ScaledSeries
{
    /// <summary>
    /// Reads a series for training. It reads no covariate past its end, so a later change of their future alters no model.
    /// </summary>
    public ScaledSeries(Observations series, SeriesProfile profile, Seasons seasons, RegressorKind[] kinds)
        : this(series, profile, seasons, 0, 0, null)
    {
        Regressors = Array.ConvertAll(kinds, kind => new Regressor(kind, this));
    }

    private ScaledSeries(Observations series, SeriesProfile profile, Seasons seasons, int start, int ahead, ScaledSeries? earlier)
    {
        (Series, Profile, Seasons, Ahead) = (series, profile, seasons, ahead);
        ReadOnlySpan<double> recent = series.Values[(Offset + start)..];
        Transform = profile.Transform.Covering(recent);
        Values = (earlier?.Values ?? default).ContinuedBy(start, Transform.Apply(recent));
        if (series.HasRegularDates)
        {
            DateTime[] clocks = series.Clocks(Offset + start, ahead);
            Days = (earlier?.Days ?? default).ContinuedBy(
                start, Array.ConvertAll(clocks, clock => (double)clock.Ticks / TimeSpan.TicksPerDay));
        }
    }

    public Observations Series { get; }

    public SeriesProfile Profile { get; }

    /// <summary>The seasons that it, or its pool, is long enough for.</summary>
    public Seasons Seasons { get; }

    public Transform Transform { get; }

    /// <summary>The index in the series of the first value.</summary>
    public int Offset => Profile.Offset;

    public int Length => Values.Length;

    /// <summary>The number of steps after the last value that regressors and effects reach.</summary>
    public int Ahead { get; }

    /// <summary>The steps by which an effect can come before its cause.</summary>
    public int Lookahead => Math.Max(Tuning.DaysAround, 2 * Seasons.Day);

    public Column Values { get; }

    /// <summary>The local time of each step, in days since the year 1; null without regular dates.</summary>
    public Column? Days { get; }

    public Regressor[] Regressors { get; private set; } = [];

    public bool IsGap(int index) => Series.IsGap(Offset + index);

    /// <summary>A value as the series has it.</summary>
    public double Raw(int index) => Series.Store[Offset + index];

    /// <summary>The series as it is now, with some steps ahead. The values before an index are taken from this one.</summary>
    public ScaledSeries Continue(Observations series, int start, int ahead)
    {
        var later = new ScaledSeries(series, Profile, Seasons, start, ahead, this);
        later.Regressors = Array.ConvertAll(Regressors, regressor => regressor.Continue(later));
        return later;
    }

    /// <summary>The same with a regressor at its usual values over the steps ahead.</summary>
    public ScaledSeries WithUsual(int regressor)
    {
        var copy = (ScaledSeries)MemberwiseClone();
        copy.Regressors = [.. Regressors];
        copy.Regressors[regressor] = Regressors[regressor].Usual(this);
        return copy;
    }
}
