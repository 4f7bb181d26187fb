using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Auto;

/// <summary>The lengths at which a live model learns again. They follow from the values alone, whenever it is asked to forecast.</summary>
/// <remarks>
/// It learns when the series has grown by a share, and sooner when a CUSUM (Page, 1954) shows that the errors have grown. Those are the
/// errors of a naive forecast, which cost an append nothing.
/// </remarks>
internal sealed class LearningSchedule(Observations fitted, int period)
{
    /// <summary>The usual error is the mean over this many of the values before the last learning.</summary>
    private const int UsualValues = 512;

    private int _seen = fitted.Length;
    private double? _usualError;
    private double _excess;

    /// <summary>The length at the latest learning.</summary>
    public int Length { get; private set; } = fitted.Length;

    /// <summary>The number of values after which a model that learned at some length learns again in any case.</summary>
    public static int Interval(int length)
    {
        int ofLong = Math.Min((int)Math.Ceiling(Tuning.RootsBetweenLearning * Math.Sqrt(length)), Tuning.MostBetweenLearning);
        return Math.Min((length + Tuning.ShortGrowth - 1) / Tuning.ShortGrowth, ofLong);
    }

    /// <summary>Takes in the values that the series has gained, and tells whether <see cref="Length"/> has moved.</summary>
    public bool Follow(Observations series)
    {
        int before = Length;
        for (; _seen < series.Length; _seen++)
        {
            if (series.IsGap(_seen))
            {
                continue;
            }

            double usual = _usualError ??= UsualError(series), error = Error(series, _seen);
            _excess = Math.Max(0, _excess + (error >= Tuning.ErrorCap * usual && error > 0 ? Tuning.ErrorCap : error / Math.Max(usual, double.Epsilon)) - 2);
            if (_seen + 1 - Length >= Interval(Length) || _excess > Tuning.ErrorAlarm)
            {
                (Length, _usualError, _excess) = (_seen + 1, null, 0);
            }
        }

        return Length != before;
    }

    private double UsualError(Observations series)
    {
        int first = Math.Max(0, Length - UsualValues);
        return Enumerable.Range(first, Length - first).Average(t => Error(series, t));
    }

    /// <summary>The error of the seasonal naive forecast.</summary>
    private double Error(Observations series, int index)
    {
        ReadOnlySpan<double> values = series.Values;
        return index == 0 ? 0 : Math.Abs(values[index] - values[index >= period ? index - period : index - 1]);
    }
}
