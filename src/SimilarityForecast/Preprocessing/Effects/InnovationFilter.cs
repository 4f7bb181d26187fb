using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>
/// Turns the latest part of a series, or of a regressor, into its innovations: how far each value lies from the weighted mean of the
/// earlier ones in its phase. That leaves out the level and the season. It is linear, so an effect is the same on either side of it.
/// </summary>
internal sealed class InnovationFilter
{
    private readonly int _period;

    /// <summary>Each step's share in the mean of its phase; 0 where the series has no usable value.</summary>
    private readonly double[] _shares;

    /// <summary>The share of each innovation that is taken off the next (Cochrane and Orcutt, 1949).</summary>
    private readonly double _carried;

    /// <param name="series">The series.</param>
    /// <param name="closures">The conditions under which it is 0, whose values say nothing of other effects.</param>
    /// <param name="latest">The most values to read.</param>
    public InnovationFilter(ScaledSeries series, Closure[] closures, int latest)
    {
        Series = series;
        Start = Math.Max(0, series.Length - latest);
        _period = series.Seasons.ShortPeriod;
        _shares = new double[series.Length - Start];
        double[] weights = new double[_period];
        List<int> rows = new(_shares.Length);
        for (int i = 0, phase = 0; i < _shares.Length; i++, phase = phase + 1 == _period ? 0 : phase + 1)
        {
            if (series.IsGap(Start + i) || Closure.AnyHolds(closures, series, Start + i))
            {
                continue;
            }

            if (weights[phase] > 0)
            {
                rows.Add(i);
            }

            weights[phase] = 1 + (Tuning.InnovationDecay * weights[phase]);
            _shares[i] = 1 / weights[phase];
        }

        Rows = [.. rows];

        // What the dates alone give to months changes from each to the next, and shows best once a wandering level is gone too.
        if (series.Seasons.Frequency?.Months > 0 && !Array.Exists(series.Regressors, regressor => regressor.Kind.IsCovariate) && Length > 1)
        {
            double[] innovations = Of(series.Values);
            double products = TensorPrimitives.Dot<double>(innovations.AsSpan(1), innovations.AsSpan(..^1));
            _carried = Math.Clamp(products / (TensorPrimitives.SumOfSquares<double>(innovations) + double.Epsilon), 0, 1);
        }
    }

    public ScaledSeries Series { get; }

    /// <summary>The index of the first value that is read.</summary>
    public int Start { get; }

    /// <summary>The number of values that are read.</summary>
    public int Length => _shares.Length;

    /// <summary>The values that have an innovation, counted from <see cref="Start"/>.</summary>
    public int[] Rows { get; }

    /// <summary>Replaces <see cref="Length"/> values by their innovations, and by 0 where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> values)
    {
        using var rented = new Rented<double>(_period);
        Span<double> means = rented.Span;
        means.Clear();
        for (int first = 0; first < values.Length; first += _period)
        {
            Span<double> cycle = values.Slice(first, Math.Min(_period, values.Length - first));
            ReadOnlySpan<double> shares = _shares.AsSpan(first, cycle.Length);
            for (int phase = 0; phase < cycle.Length; phase++)
            {
                double innovation = cycle[phase] - means[phase], share = shares[phase];
                means[phase] += share * innovation;
                cycle[phase] = share is > 0 and < 1 ? innovation : 0;
            }
        }

        for (int t = values.Length - 1; t > 0 && _carried > 0; t--)
        {
            values[t] -= _carried * values[t - 1];
        }
    }

    /// <summary>The innovations of a column.</summary>
    public double[] Of(Numerics.Column column)
    {
        double[] values = column.Slice(Start, Start + Length);
        Apply(values);
        return values;
    }
}
