using System.Runtime.InteropServices;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>A model's copy of its series: the values given to Fit, then those appended.</summary>
internal sealed class OldLog
{
    private readonly List<double> _values;
    private readonly int _fitted;

    /// <summary>The number of values before the first negative one.</summary>
    private int _neverNegative;

    public OldLog(ReadOnlySpan<double> series)
    {
        Guard.Series(series);
        _values = [.. series];
        _fitted = series.Length;
        _neverNegative = series.IndexOfAnyInRange(double.MinValue, -double.Epsilon) is >= 0 and int first ? first : series.Length;
    }

    public ReadOnlySpan<double> All => CollectionsMarshal.AsSpan(_values);

    /// <summary>The values given to Fit, which are all that weights and interval widths are learned from.</summary>
    public ReadOnlySpan<double> Fitted => All[.._fitted];

    /// <summary>The least value that may be forecast from the first <paramref name="count"/> values, or from all.</summary>
    public double Floor(bool allowNegative, int? count = null) => !allowNegative && (count ?? _values.Count) <= _neverNegative ? 0 : double.MinValue;

    /// <summary>Throws if <see cref="Append"/> would.</summary>
    public void Check(double value)
    {
        Guard.Value(value);
        if (_values.Count == Limits.Length)
        {
            throw new ArgumentException(
                Invariant($"value is {value}, but the model is full at {Limits.Length} values; fit a new one on the latest."), nameof(value));
        }
    }

    public void Append(double value)
    {
        Check(value);
        _neverNegative += _neverNegative == _values.Count && value >= 0 ? 1 : 0;
        _values.Add(value);
    }
}
