namespace SimilarityForecast.Data;

/// <summary>The rows of one period so far.</summary>
internal struct Tally
{
    private double _value;

    /// <summary>The ticks of the value that <see cref="Aggregate.Last"/> holds.</summary>
    private long _latest;
    private long _count;

    /// <summary>What rounding has taken from a sum, so that cents add up whatever their order.</summary>
    private double _lost;

    public bool HasGap { get; private set; }

    public readonly bool HasValue => _count > 0;

    public void Add(Aggregate aggregate, long ticks, double value)
    {
        if (double.IsNaN(value))
        {
            HasGap = true;
            return;
        }

        if (_count++ == 0 || (aggregate == Aggregate.Last && ticks >= _latest))
        {
            (_value, _latest) = (value, ticks);
        }
        else if (aggregate is Aggregate.Sum or Aggregate.Mean)
        {
            double sum = _value + value;
            _lost += Math.Abs(_value) >= Math.Abs(value) ? _value - sum + value : value - sum + _value;
            _value = sum;
        }
        else if (aggregate is Aggregate.Min or Aggregate.Max)
        {
            _value = aggregate == Aggregate.Min ? Math.Min(_value, value) : Math.Max(_value, value);
        }
    }

    public readonly double Result(Aggregate aggregate) => aggregate switch
    {
        Aggregate.Count => _count,
        _ when _count == 0 => aggregate == Aggregate.Sum && !HasGap ? 0 : double.NaN,
        Aggregate.Mean => (_value + _lost) / _count,
        Aggregate.Sum when _count > 1 => AsWritten(_value + _lost),
        _ => _value,
    };

    /// <summary>Amounts in cents are not exact in binary, so their sum can lie one bit beside the one that a ledger shows.</summary>
    private static double AsWritten(double sum) => Math.Round(sum, 6) is var rounded && rounded >= Math.BitDecrement(sum) && rounded <= Math.BitIncrement(sum) ? rounded : sum;
}
