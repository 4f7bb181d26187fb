namespace SimilarityForecast.Data;

/// <summary>Watches values in any order of their dates for those of a counter, which only rises but for a rare reset.</summary>
internal sealed class CounterSigns
{
    /// <summary>Amounts rise this many times as often as they fall only by rare chance.</summary>
    private const int LeastRisesPerFall = 10;

    private (long Ticks, double Value) _previous = (0, double.NaN);
    private long _rises, _falls;

    public bool ShowCounter => _rises >= LeastRisesPerFall * Math.Max(1, _falls);

    public void Add(long ticks, double value)
    {
        if (double.IsNaN(value))
        {
            return;
        }

        double slope = (value - _previous.Value) * Math.Sign(ticks - _previous.Ticks);
        _rises += slope > 0 ? 1 : 0;
        _falls += slope < 0 ? 1 : 0;
        _previous = (ticks, value);
    }
}
