using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>The innovations of some series and of their terms, by column. The rows of each fold stand together.</summary>
/// <remarks>
/// After the terms comes a column for a steady drift, which competes with any regressor that merely trends, and then the outcome.
/// </remarks>
internal sealed class RegressionTable : IDisposable
{
    private readonly InnovationFilter[] _filters;
    private readonly Rented<float> _cells;

    /// <summary>For each series, the row of each of its filter's rows.</summary>
    private readonly int[][] _places;

    /// <summary>The first row of each fold, and then the number of rows.</summary>
    private readonly int[] _folds = new int[TimeBlocks.Folds + 1];

    public RegressionTable(InnovationFilter[] filters, TimeBlocks[] blocks, Term[] terms, CancellationToken cancellationToken)
    {
        _filters = filters;
        _places = [.. filters.Zip(blocks, (filter, own) => Array.ConvertAll(filter.Rows, row => own.FoldOf(filter.Start + row)))];
        PlaceByFold();
        Columns = terms.Length + 1;
        _cells = new Rented<float>((Columns + 1) * Rows);
        Persistence = new double[Columns];
        for (int column = 0; column < terms.Length; column++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Term term = terms[column];
            Fill(column, (i, values) =>
            {
                Regressor regressor = filters[i].Series.Regressors[term.Regressor];
                term.Write(regressor, regressor.Values, filters[i].Start, values);
            });
            Persistence[column] = Autocorrelation(this[column]);
        }

        Fill(terms.Length, (_, values) => TensorPrimitives.Multiply(Sequence(values), 1.0 / values.Length, values));
        Persistence[^1] = 1;
    }

    /// <summary>Writes the values of the series at an index, over the steps that its filter reads.</summary>
    public delegate void Writer(int series, Span<double> values);

    public int Rows => _folds[^1];

    /// <summary>The number of columns before the outcome.</summary>
    public int Columns { get; }

    /// <summary>The autocorrelation of each column.</summary>
    public double[] Persistence { get; }

    public Span<float> this[int column] => _cells.Array.AsSpan(column * Rows, Rows);

    public void Dispose() => _cells.Dispose();

    public void SetOutcome(Writer write) => Fill(Columns, write);

    public int RowsIn(int fold) => _folds[fold + 1] - _folds[fold];

    /// <summary>What some coefficients make of each row.</summary>
    public float[] Predict(double[] coefficients)
    {
        float[] sums = new float[Rows];
        for (int column = 0; column < Columns; column++)
        {
            if (coefficients[column] != 0)
            {
                TensorPrimitives.MultiplyAdd(this[column], (float)coefficients[column], sums, sums);
            }
        }

        return sums;
    }

    public float[] Residuals(double[] coefficients)
    {
        float[] residuals = Predict(coefficients);
        TensorPrimitives.Subtract(this[Columns], residuals, residuals);
        return residuals;
    }

    /// <summary>The Gram matrix of each fold.</summary>
    /// <param name="outcome">What stands in for the outcome.</param>
    /// <param name="weights">The weight of each row.</param>
    public double[][] Grams(float[] outcome, double[] weights)
    {
        int size = Columns + 1;
        float[] weighted = new float[Rows], factors = Array.ConvertAll(weights, weight => (float)weight);
        double[][] grams = [.. Enumerable.Range(0, TimeBlocks.Folds).Select(_ => new double[size * size])];
        for (int i = 0; i < size; i++)
        {
            TensorPrimitives.Multiply(i == Columns ? outcome : this[i], factors, weighted);
            for (int j = 0; j <= i; j++)
            {
                ReadOnlySpan<float> other = j == Columns ? outcome : this[j];
                for (int fold = 0; fold < grams.Length; fold++)
                {
                    Range rows = _folds[fold].._folds[fold + 1];
                    grams[fold][(i * size) + j] = grams[fold][(j * size) + i] = TensorPrimitives.Dot(weighted.AsSpan(rows), other[rows]);
                }
            }
        }

        return grams;
    }

    /// <summary>Adds, at each row of one fold, what some coefficients make of it to the entry of its series and step.</summary>
    public void AddPredictions(int fold, double[] coefficients, double[][] sums)
    {
        float[] predicted = Predict(coefficients);
        for (int i = 0; i < _filters.Length; i++)
        {
            for (int row = 0; row < _places[i].Length; row++)
            {
                int place = _places[i][row];
                sums[i][_filters[i].Start + _filters[i].Rows[row]] += place >= _folds[fold] && place < _folds[fold + 1]
                    ? predicted[place]
                    : 0;
            }
        }
    }

    /// <summary>The correlation of each row with the one before it in time.</summary>
    public double Autocorrelation(ReadOnlySpan<float> column)
    {
        double products = 0, squares = TensorPrimitives.SumOfSquares(column) + double.Epsilon;
        foreach (int[] places in _places)
        {
            for (int row = 1; row < places.Length; row++)
            {
                products += column[places[row]] * column[places[row - 1]];
            }
        }

        return Math.Clamp(products / squares, -1, 1);
    }

    private static Span<double> Sequence(Span<double> values)
    {
        for (int t = 0; t < values.Length; t++)
        {
            values[t] = t;
        }

        return values;
    }

    /// <summary>Turns each row's fold into its place: a counting sort.</summary>
    private void PlaceByFold()
    {
        foreach (int fold in _places.SelectMany(folds => folds))
        {
            _folds[fold + 1]++;
        }

        for (int fold = 1; fold < _folds.Length; fold++)
        {
            _folds[fold] += _folds[fold - 1];
        }

        int[] next = [.. _folds];
        foreach (int[] places in _places)
        {
            for (int row = 0; row < places.Length; row++)
            {
                places[row] = next[places[row]]++;
            }
        }
    }

    private void Fill(int column, Writer write)
    {
        Span<float> cells = this[column];
        for (int i = 0; i < _filters.Length; i++)
        {
            using var values = new Rented<double>(_filters[i].Length);
            write(i, values.Span);
            _filters[i].Apply(values.Span);
            (int[] rows, int[] places) = (_filters[i].Rows, _places[i]);
            for (int row = 0; row < rows.Length; row++)
            {
                cells[places[row]] = (float)values.Array[rows[row]];
            }
        }
    }
}
