using SimilarityForecast.Internal;

namespace SimilarityForecast.Data;

/// <summary>The arrays of a series that grows.</summary>
/// <remarks>It only ever writes past the end, so each <see cref="Observations"/> that it gave stays as it was.</remarks>
internal sealed class ObservationLog
{
    private readonly Observations _empty;
    private double[] _values;
    private bool[]? _gaps;
    private DateTime[]? _clocks;
    private int[]? _entries;
    private GapEstimator _estimator;
    private int _neverNegative = int.MaxValue;

    /// <param name="empty">What the series has beside its values.</param>
    /// <param name="capacity">The number of values to make room for.</param>
    /// <param name="dated">Whether they have dates.</param>
    /// <param name="period">The season that gaps may be filled by.</param>
    public ObservationLog(Observations empty, int capacity, bool dated, int period)
    {
        (_empty, _values, _estimator) = (empty, new double[capacity], new GapEstimator(period));
        (_clocks, _entries) = dated ? (new DateTime[capacity], new int[capacity]) : (null, null);
    }

    /// <summary>Copies checked values.</summary>
    public ObservationLog(ReadOnlySpan<double> values)
    {
        (_empty, _values, Count, _estimator) = (new Observations([], 0), values.ToArray(), values.Length, new GapEstimator(1));
        _neverNegative = values.IndexOfAnyInRange(double.MinValue, -double.Epsilon) is >= 0 and int first ? first : int.MaxValue;
    }

    public int Count { get; private set; }

    public Observations Snapshot(Covariate[] covariates) => _empty with
    {
        Length = Count,
        Store = _values,
        GapStore = _gaps,
        ClockStore = _clocks,
        EntryStore = _entries,
        NeverNegative = _neverNegative,
        Covariates = covariates,
    };

    /// <summary>A copy to go back to, which shares the arrays.</summary>
    public ObservationLog Copy() => (ObservationLog)MemberwiseClone();

    /// <summary>Adds a value at an index past the end, and fills the steps before it.</summary>
    /// <param name="index">Its step.</param>
    /// <param name="value">A checked value.</param>
    /// <param name="clock">Its local time, if the series has dates.</param>
    /// <param name="entry">Its index in the series that the user gave.</param>
    public void Add(int index, double value, DateTime clock, int entry)
    {
        if (index >= _values.Length)
        {
            int capacity = (int)Math.Min(Limits.Length, Math.Max(index + 1L, _values.Length * 3L / 2));
            Array.Resize(ref _values, capacity);
            Grow(ref _gaps, capacity);
            Grow(ref _clocks, capacity);
            Grow(ref _entries, capacity);
        }

        if (index > Count)
        {
            _gaps ??= new bool[_values.Length];
            _gaps.AsSpan(Count..index).Fill(true);
            _estimator.Fill(_values.AsSpan(0, index), _gaps, Count, Count <= _neverNegative ? 0 : double.MinValue);
        }

        for (int t = Count; _clocks is not null && t <= index; t++)
        {
            _clocks[t] = t == index ? clock : _empty.Spacing?.Next(_clocks[t - 1]) ?? _clocks[t - 1];
            _entries![t] = t == index ? entry : Math.Min(entry, _entries[t - 1] + 1);
        }

        _gaps?[index] = false;
        _values[index] = value;
        _neverNegative = value < 0 ? Math.Min(_neverNegative, index) : _neverNegative;
        Count = index + 1;
    }

    private static void Grow<T>(ref T[]? array, int capacity)
    {
        if (array is not null)
        {
            Array.Resize(ref array, capacity);
        }
    }
}
