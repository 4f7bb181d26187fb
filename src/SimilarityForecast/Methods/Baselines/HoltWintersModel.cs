using SimilarityForecast.Internal;

namespace SimilarityForecast.Baselines;

/// <summary>The Holt-Winters recursions.</summary>
internal sealed class HoltWintersModel : BaselineModel
{
    private readonly double _alpha, _beta, _gamma;
    private readonly SeasonalForm _form;
    private readonly Cycle _season;
    private double _level, _trend;

    /// <summary>Creates the model as it is after the values that the start covers.</summary>
    /// <param name="start">The initial state.</param>
    /// <param name="constants">Alpha, beta and gamma.</param>
    public HoltWintersModel(Start start, double[] constants)
        : base(nameof(HoltWinters))
    {
        (_alpha, _beta, _gamma) = (constants[0], constants[1], constants[2]);
        (_level, _trend, _season, _form) = (start.Level, start.Trend, new Cycle([.. start.Season]), start.Form);
        Period = start.Season.Length;
    }

    /// <summary>Takes in more observations, and returns their squared one-step error: infinity if the state stops being finite.</summary>
    public double Smooth(ReadOnlySpan<double> values)
    {
        double squaredError = 0;
        foreach (double value in values)
        {
            double error = value - _form.Apply(_level + _trend, _season.Next);
            squaredError += error * error;
            if (!TryObserve(value))
            {
                return double.PositiveInfinity;
            }
        }

        return squaredError;
    }

    protected override double Ahead(int steps) => _form.Apply(_level + (steps * _trend), _season.Ahead(steps));

    protected override void Observe(double value)
    {
        if (_form == SeasonalForm.Multiplicative && value <= 0)
        {
            throw Guard.OutOfRange(nameof(value), value, "positive, since the season is multiplicative");
        }

        if (!TryObserve(value))
        {
            throw Guard.OutOfRange(
                nameof(value), value, "one that does not make Holt-Winters overflow or divide by 0; fit the series anew");
        }
    }

    private bool TryObserve(double value)
    {
        double expected = _level + _trend, index = _season.Next;
        double change = _alpha * (_form.Remove(value, index) - expected);
        double level = expected + change;
        double trend = _trend + (_beta * change);
        index += _gamma * (_form.Remove(value, level) - index);
        if (!double.IsFinite(level + trend + index))
        {
            return false;
        }

        (_level, _trend) = (level, trend);
        _season.Advance(index);
        return true;
    }

    /// <summary>The state after a series' first <paramref name="Length"/> values.</summary>
    public sealed record Start(int Length, double Level, double Trend, double[] Season, SeasonalForm Form)
    {
        public static Start Of(ReadOnlySpan<double> series, int period, SeasonalForm form)
        {
            if (period == 1)
            {
                return new Start(2, series[1], series[1] - series[0], [0], SeasonalForm.Additive);
            }

            ReadOnlySpan<double> twoCycles = series[..(2 * period)];
            double[] trend = Decomposition.Trend(twoCycles, period);
            (double level, double slope) = Decomposition.Line(trend);
            return new Start(period, level, slope, Decomposition.Season(twoCycles, trend, period, form), form);
        }
    }
}
