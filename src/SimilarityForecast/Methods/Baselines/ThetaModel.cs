using System.Numerics.Tensors;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Baselines;

/// <summary>Theta as smoothing with drift (Hyndman and Billah, 2003), the form that R's <c>thetaf</c> uses.</summary>
internal sealed class ThetaModel : BaselineModel
{
    /// <summary>Dividing by a smaller seasonal index would mostly magnify noise.</summary>
    private const double SmallestIndex = 1e-4;

    private readonly SeasonalForm _form;
    private readonly Cycle _season;
    private readonly double _drift;
    private LevelSmoothing _smoothing;

    /// <summary>The steps by which the level lags a line: <c>(1 - (1 - alpha)^n) / alpha</c>, summed so that alpha may be 0.</summary>
    private double _lag;

    /// <summary>Fits at least one value, unchecked.</summary>
    public ThetaModel(ReadOnlySpan<double> series, int period)
        : base(nameof(Theta))
    {
        bool tooShort = period > 1 && series.Length <= 2 * period;
        bool seasonal = period > 1 && !tooShort && Decomposition.IsSeasonal(series, period);
        (_form, double[] indices) = seasonal ? Season(series, period) : (SeasonalForm.Additive, [0]);
        Period = indices.Length;
        Note = tooShort ? Notes.NoSeason(period, (2 * period) + 1) : null;

        double[] adjusted = new double[series.Length];
        for (int t = 0; t < adjusted.Length; t++)
        {
            adjusted[t] = _form.Remove(series[t], indices[t % indices.Length]);
        }

        _season = new Cycle(indices);
        _drift = Decomposition.Line(adjusted).Slope / 2;
        _smoothing = LevelSmoothing.Estimate(adjusted);
        foreach (double value in series)
        {
            Observe(value);
        }
    }

    protected override double Ahead(int steps) => _form.Apply(_smoothing.Level + (_drift * (steps - 1 + _lag)), _season.Ahead(steps));

    protected override void Observe(double value)
    {
        _smoothing = _smoothing.After(_form.Remove(value, _season.Next));
        _lag = 1 + ((1 - _smoothing.Alpha) * _lag);
        _season.Advance(_season.Next);
    }

    /// <summary>Multiplicative as published, but additive where ratios mean nothing: with negative values, or an index near 0.</summary>
    private static (SeasonalForm Form, double[] Indices) Season(ReadOnlySpan<double> series, int period)
    {
        double[] trend = Decomposition.Trend(series, period);
        double[] ratios = Decomposition.Season(series, trend, period, SeasonalForm.Multiplicative);
        return TensorPrimitives.Min(series) >= 0 && ratios.All(index => index >= SmallestIndex)
            ? (SeasonalForm.Multiplicative, ratios)
            : (SeasonalForm.Additive, Decomposition.Season(series, trend, period, SeasonalForm.Additive));
    }
}
