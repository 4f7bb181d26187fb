using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Learning;

/// <summary>
/// Which covariates matter, and what the known ones add to a series. A stepwise regression explains the series' innovations by those of the
/// covariates, so that a useless one is left out whole, and costs nothing.
/// </summary>
internal sealed class CovariateEffects
{
    /// <summary>The regression reads at most this many values of one series, which is over a year of hours, and this many numbers in all.</summary>
    private const int LatestValues = 10_000, MostCells = 4_000_000;

    /// <summary>A covariate may act this many steps later, or within two cycles, up to the second limit.</summary>
    private const int ShortestReach = 16, LongestReach = 200;

    private readonly Seasons _seasons;
    private readonly (int Regressor, Term Term)[] _terms;
    private readonly double[] _coefficients;

    public CovariateEffects(Track[] tracks, Seasons seasons, CancellationToken cancellationToken)
    {
        Regressor[] regressors = tracks[0].Regressors;
        _seasons = seasons;
        _terms = [.. Enumerable.Range(0, regressors.Length).Where(j => regressors[j].IsKnownAhead).SelectMany(j => Enum.GetValues<Term>().Select(term => (j, term)))];
        int latest = Math.Clamp(MostCells / (_terms.Length + 1) / tracks.Length, 4 * seasons.Span, Math.Max(LatestValues, 4 * seasons.Span));
        Stretch[] stretches = regressors.Length == 0 ? [] : Array.ConvertAll(tracks, track => new Stretch(track, Math.Max(0, track.Length - latest), seasons.Period));
        (int Lag, double Evidence)[] leads = [.. Enumerable.Range(0, regressors.Length).Select(j => Lead(stretches, j, cancellationToken))];
        Lags = Array.ConvertAll(leads, lead => lead.Lag);
        Strengths = [.. leads.Select((lead, j) => regressors[j].IsKnownAhead ? 0 : lead.Evidence)];
        _coefficients = _terms.Length == 0 ? [] : Regress(stretches, cancellationToken);
    }

    /// <summary>The forms in which a known covariate may act.</summary>
    private enum Term
    {
        Value,
        AboveLow,
        AboveMean,
        AboveHigh,
        IsZero,
        Previous,
        Next,
        Level,
        Lagged,
    }

    /// <summary>For each regressor, the number of steps by which it leads the series most clearly.</summary>
    public int[] Lags { get; }

    /// <summary>For each regressor, the share of the innovations that it explains; 0 if that is not significant.</summary>
    public double[] Strengths { get; }

    /// <summary>Whether any known covariate has an effect.</summary>
    public bool Exist => Array.Exists(_coefficients, coefficient => coefficient != 0);

    /// <summary>What the known covariates that are codes, or else the others, add to each value of a track and each step ahead; null if nothing.</summary>
    public double[]? Of(Track track, bool codes)
    {
        double[]? effects = null;
        for (int column = 0; column < _terms.Length; column++)
        {
            if (_coefficients[column] != 0 && track.Regressors[_terms[column].Regressor].IsCode == codes)
            {
                effects ??= new double[track.Length + track.Ahead];
                TensorPrimitives.MultiplyAdd(Form(track, column, 0, effects.Length), _coefficients[column], effects, effects);
            }
        }

        return effects;
    }

    /// <summary>The lag with the strongest correlation between the steps of the two innovations, and its square if that is significant.</summary>
    private (int Lag, double Evidence) Lead(Stretch[] stretches, int regressor, CancellationToken cancellationToken)
    {
        double[] products = new double[Math.Clamp(2 * _seasons.Span, ShortestReach, LongestReach) + 1];
        double own = 0, other = 0, count = 0;
        foreach (Stretch stretch in stretches)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double[] x = Steps(Smoothing.Innovations(stretch.Track.Regressors[regressor].Values.AsSpan(stretch.Start..stretch.Track.Length), _seasons.Period)), y = Steps(stretch.Innovations);
            for (int lag = 0; lag < Math.Min(products.Length, y.Length); lag++)
            {
                products[lag] += TensorPrimitives.Dot<double>(y.AsSpan(lag), x.AsSpan(..^lag));
            }

            (own, other, count) = (own + TensorPrimitives.SumOfSquares<double>(y), other + TensorPrimitives.SumOfSquares<double>(x), count + y.Length);
        }

        // The steps of noise are correlated, which makes their products vary by half as much again; heavy tails add to that.
        int best = TensorPrimitives.IndexOfMaxMagnitude<double>(products);
        double explained = products[best] / own * products[best] / other;
        return explained * count > 2 * LeastSquares.Significant(products.Length * stretches[0].Track.Regressors.Length) ? (best, explained) : (0, 0);

        static double[] Steps(double[] values)
        {
            double[] steps = new double[values.Length - 1];
            TensorPrimitives.Subtract<double>(values.AsSpan(1), values.AsSpan(..^1), steps);
            return steps;
        }
    }

    private double[] Regress(Stretch[] stretches, CancellationToken cancellationToken)
    {
        int count = _terms.Length, size = count + 1, rows = stretches.Sum(stretch => stretch.Rows.Length);
        if (rows == 0)
        {
            return new double[count];
        }

        using var table = new Rented<float>(rows * size);
        double[] persistence = new double[size], errors = new double[rows], coefficients = new double[count], weights = [.. Enumerable.Repeat(1.0, rows)];
        for (int column = 0; column < size; column++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            persistence[column] = Fill(stretches, column, table.Array);
        }

        // Two series that each persist seem related more often (Bartlett, 1935).
        double[] thresholds = Array.ConvertAll(persistence[..count], own =>
            LeastSquares.Significant(count) * Math.Max(1, (1 + (own * persistence[count])) / (1 - (0.99 * own * persistence[count]))));
        for (int round = 0; round < 2; round++)
        {
            var gram = new Gram(size);
            for (int row = 0; row < rows; row++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                gram.Add(table.Span.Slice(row * size, size), weights[row]);
            }

            coefficients = LeastSquares.Stepwise(gram.ToMatrix(), rows, thresholds);
            float[] less = [.. coefficients.Select(coefficient => (float)-coefficient), 1];
            for (int row = 0; row < rows; row++)
            {
                errors[row] = TensorPrimitives.Dot(table.Span.Slice(row * size, size), less);
            }

            weights = LeastSquares.RobustWeights(errors, multiple: 3);
        }

        double total = Enumerable.Range(0, rows).Sum(row => Math.Pow(table.Array[(row * size) + count], 2));
        foreach (var terms in Enumerable.Range(0, count).Where(column => coefficients[column] != 0).GroupBy(column => _terms[column].Regressor))
        {
            int[] columns = [.. terms];
            for (int row = 0; row < rows; row++)
            {
                double effect = 0;
                foreach (int column in columns)
                {
                    effect += coefficients[column] * table.Array[(row * size) + column];
                }

                Strengths[terms.Key] += effect * effect / total;
            }
        }

        return coefficients;
    }

    /// <summary>Writes a term's innovations, or after the last term the series', into a column of the table, and gives their autocorrelation.</summary>
    private double Fill(Stretch[] stretches, int column, float[] table)
    {
        double products = 0, squares = double.Epsilon;
        int at = column, size = _terms.Length + 1;
        foreach (Stretch stretch in stretches)
        {
            double[] innovations = column == _terms.Length ? stretch.Innovations : Smoothing.Innovations(Form(stretch.Track, column, stretch.Start, stretch.Track.Length), _seasons.Period);
            foreach (int t in stretch.Rows)
            {
                (table[at], at) = ((float)innovations[t], at + size);
                (products, squares) = (products + (innovations[t] * innovations[t - 1]), squares + (innovations[t] * innovations[t]));
            }
        }

        return Math.Clamp(products / squares, -1, 1);
    }

    private double[] Form(Track track, int column, int start, int end)
    {
        (int index, Term term) = _terms[column];
        Regressor regressor = track.Regressors[index];
        double[] x = regressor.Values, form = new double[end - start];
        if (term == Term.Level)
        {
            return new TrailingMeans(x.AsSpan(start..end)).All(_seasons.Span);
        }

        if (term is Term.AboveLow or Term.AboveMean or Term.AboveHigh)
        {
            TensorPrimitives.Subtract(x.AsSpan(start..end), regressor.Mean + ((term - Term.AboveMean) * regressor.Deviation), form);
            TensorPrimitives.Max(form, 0, form);
            return form;
        }

        int lag = term switch { Term.Previous => 1, Term.Next => -1, Term.Lagged => Lags[index], _ => 0 };
        for (int t = start; t < end; t++)
        {
            form[t - start] = term == Term.IsZero ? (regressor.IsCode && x[t] == 0 ? 1 : 0) : x[Math.Clamp(t - lag, 0, x.Length - 1)];
        }

        return form;
    }

    /// <summary>The part of a track that the regression reads.</summary>
    private sealed class Stretch(Track track, int start, int period)
    {
        public Track Track => track;

        public int Start { get; } = start;

        public double[] Innovations { get; } = Smoothing.Innovations(track.Values.AsSpan(start), period);

        /// <summary>The indexes in it of the values that are known and have a cycle before them.</summary>
        public int[] Rows { get; } = [.. Enumerable.Range(period, Math.Max(0, track.Length - start - period)).Where(t => !track.IsGap(start + t))];
    }
}
