using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Auto;

/// <summary>A model's copy of its series: the values given to Fit, then those appended.</summary>
internal sealed class Observations
{
    private readonly List<double> _values;
    private readonly int _fitted;

    public Observations(ReadOnlySpan<double> series)
    {
        Guard.Series(series);
        _values = [.. series];
        _fitted = series.Length;
        NeverNegative = TensorPrimitives.Min(series) >= 0;
    }

    public ReadOnlySpan<double> All => CollectionsMarshal.AsSpan(_values);

    /// <summary>The values given to Fit, which are all that weights and interval widths are learned from.</summary>
    public ReadOnlySpan<double> Fitted => All[.._fitted];

    public bool NeverNegative { get; private set; }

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
        _values.Add(value);
        NeverNegative &= value >= 0;
    }
}
