using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Numerics;

namespace SimilarityForecast.Preprocessing;

/// <summary>The forms in which a regressor may act.</summary>
internal enum Form
{
    /// <summary>Its value, some steps earlier.</summary>
    Value,

    /// <summary>How far it lies above some deviations from its mean.</summary>
    Hinge,

    Log,

    IsZero,

    /// <summary>Its trailing mean.</summary>
    Level,

    /// <summary>Whether a flag is raised some steps earlier, or later, but not now.</summary>
    Beside,

    /// <summary>A harmonic of the year.</summary>
    Sine,

    /// <inheritdoc cref="Sine"/>
    Cosine,
}

/// <summary>One column of the regression of a series on its regressors.</summary>
/// <param name="Regressor">The index of its regressor.</param>
/// <param name="Form">How that is read.</param>
/// <param name="Parameter">The form's lag, knot, length or harmonic.</param>
internal readonly record struct Term(int Regressor, Form Form, int Parameter = 0)
{
    /// <summary>Whether it is the regressor itself, which is expected to matter more often than any other form of it.</summary>
    public bool IsPlain => Form is Form.Value or Form.Log && Parameter == 0;

    /// <summary>The terms of a regressor that is known ahead.</summary>
    /// <param name="index">Its index.</param>
    /// <param name="kind">Its kind.</param>
    /// <param name="lag">The steps by which it leads the series most clearly.</param>
    /// <param name="seasons">The series' seasons.</param>
    public static IEnumerable<Term> Of(int index, RegressorKind kind, int lag, Seasons seasons)
    {
        IEnumerable<Term> Each(Form form, params IEnumerable<int> parameters) =>
            parameters.Select(parameter => new Term(index, form, parameter));

        if (kind.Measure == Measure.TimeOfYear)
        {
            IEnumerable<int> harmonics = Enumerable.Range(1, Tuning.YearHarmonics);
            return [.. Each(Form.Sine, harmonics), .. Each(Form.Cosine, harmonics)];
        }

        if (kind.Measure == Measure.Flag)
        {
            IEnumerable<int> distances = Enumerable.Range(1, kind.Reach).Select(days => days * Math.Max(1, seasons.Day));
            distances = seasons.Day > 1 && kind.Reach > 0 ? distances.Prepend(1) : distances;
            return [.. Each(Form.Value, 0), .. Each(Form.Beside, distances.SelectMany(steps => (int[])[steps, -steps]))];
        }

        return !kind.IsCovariate ? Each(Form.Value, 0) :
        [
            .. Each(Form.Value, lag > 1 ? [0, 1, -1, lag] : [0, 1, -1]),
            .. Each(Form.Hinge, -1, 0, 1),
            .. Each(Form.Level, seasons.Span),
            .. kind.IsPositive ? Each(Form.Log, 0) : kind.Measure == Measure.Count ? Each(Form.IsZero, 0) : [],
        ];
    }

    /// <summary>Writes the term from an index on.</summary>
    /// <param name="regressor">Its regressor.</param>
    /// <param name="values">The values to read: the regressor's own, or its extended ones.</param>
    /// <param name="start">The index of the first step.</param>
    /// <param name="term">Gets a value for each step.</param>
    public void Write(Regressor regressor, Column values, int start, Span<double> term)
    {
        if (Form == Form.Level)
        {
            int first = Math.Max(0, start - Parameter);
            new TrailingMeans(new Column(values.Slice(first, start + term.Length))).All(Parameter).Recent[(start - first)..].CopyTo(term);
            return;
        }

        int lag = Form is Form.Value or Form.Beside ? Parameter : 0, last = values.Length - 1;
        for (int i = 0; i < term.Length; i++)
        {
            term[i] = values[Math.Clamp(start + i - lag, 0, last)];
        }

        switch (Form)
        {
            case Form.Hinge:
                TensorPrimitives.Subtract(term, Parameter, term);
                TensorPrimitives.Max(term, 0, term);
                break;
            case Form.Log:
                TensorPrimitives.Multiply(term, (regressor.EntryOf(1) / regressor.EntryOf(0)) - 1, term);
                TensorPrimitives.Add(term, 1, term);
                TensorPrimitives.MaxNumber(term, 1e-3, term);
                TensorPrimitives.Min(term, 1e3, term);
                TensorPrimitives.Log<double>(term, term);
                break;
            case Form.Sine or Form.Cosine:
                // A vectorized sine's last digit depends on the other lanes, and so on where the array lies in memory.
                foreach (ref double value in term)
                {
                    value = Math.Sin((2 * Math.PI * Parameter * value) + (Form == Form.Cosine ? Math.PI / 2 : 0));
                }

                break;
            case Form.IsZero:
                foreach (ref double value in term)
                {
                    value = Math.Abs(regressor.EntryOf(value)) < 0.5 ? 1 : 0;
                }

                break;
            case Form.Beside:
                for (int i = 0; i < term.Length; i++)
                {
                    term[i] = values[start + i] == 0 ? Math.Abs(term[i]) : 0;
                }

                break;
        }
    }
}
