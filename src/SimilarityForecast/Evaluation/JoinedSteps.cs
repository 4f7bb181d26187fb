namespace SimilarityForecast.Evaluation;

/// <summary>Joins forecasts of one step each into one, with their values and distributions, and the last one's notes.</summary>
internal sealed class JoinedSteps(int horizon)
{
    /// <summary>Each step saw the actual values before it, so their errors do not move together.</summary>
    private static readonly StepDependence Independent = new([], new LocalLevel(Share: 1, Alpha: 0, LevelVariance: 0), 0, false);

    private readonly double[] _values = new double[horizon];
    private int _count;
    private Note[] _notes = [];

    /// <summary>The bands, and the quantiles at the knots of one step after another; null once a step has come without them.</summary>
    private (PredictionInterval[] Bands, double[] Knots)? _distribution;
    private double _least = double.MaxValue;
    private double _most = double.MinValue;

    public void Add(Forecast step)
    {
        if (_count == 0 && step.Intervals.Count > 0)
        {
            PredictionInterval[] empty = [.. step.Intervals.Select(band => new PredictionInterval(band.Level, NewSteps(), NewSteps()))];
            _distribution = (empty, new double[horizon * QuantileFunction.Scores.Length]);
        }

        IEnumerable<double> levels = step.Intervals.Select(band => band.Level);
        if (_distribution is var (bands, knots) && levels.SequenceEqual(bands.Select(band => band.Level)))
        {
            AddDistribution(step, bands, knots);
        }
        else
        {
            _distribution = null;
        }

        _values[_count++] = step.Values[0];
        _notes = step.Notes;
    }

    public Forecast ToForecast(ForecastDates dates) => new(_values)
    {
        Dates = dates,
        Notes = _notes,
        Distribution = _distribution is not var (bands, knots) ? PredictiveDistribution.None : new()
        {
            Intervals = bands,
            Quantiles = QuantileFunction.FromTable(knots),
            Bounds = new Bounds(_least, _most),
            Dependence = Independent,
        },
    };

    private double[] NewSteps() => new double[horizon];

    private void AddDistribution(Forecast step, PredictionInterval[] bands, double[] knots)
    {
        for (int i = 0; i < bands.Length; i++)
        {
            bands[i].Lower[_count] = step.Intervals[i].Lower[0];
            bands[i].Upper[_count] = step.Intervals[i].Upper[0];
        }

        Bounds bounds = step.Distribution.Bounds;
        double[][] quantiles = step.Distribution.Quantiles!.At(QuantileFunction.Scores, bounds);
        for (int knot = 0; knot < quantiles.Length; knot++)
        {
            knots[(_count * quantiles.Length) + knot] = quantiles[knot][step.Dates.ModelStep(0)];
        }

        _least = Math.Min(_least, bounds.Least);
        _most = Math.Max(_most, bounds.Most);
    }
}
