using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Uncertainty;

/// <summary>
/// Draws each path's standardized error, one step after another. A dated path repeats its row. Any other is a sum of all rows with random
/// normal weights, which has their covariance; these paths come in pairs of opposite sign.
/// </summary>
internal sealed class ErrorSampler
{
    private const int Pairs = Scenarios.Count / 2;

    /// <summary>A dated path takes this much of the model's noise, which only breaks ties.</summary>
    private const float TieBreak = 0.01f;

    private readonly StepDependence _dependence;
    private readonly int[] _starts;
    private readonly float[] _scales, _factors;
    private readonly float[] _level = new float[RandomScores.Width], _sums = new float[RandomScores.Width];
    private int _step;

    public ErrorSampler(StepDependence dependence)
    {
        _dependence = dependence;
        _starts = [.. dependence.Rows.Select((row, i) =>
            row.Path < 0 ? RandomScores.Own(dependence.Seed, ~(i + 1)) : RandomScores.Shared(row.Path))];
        _scales = Array.ConvertAll(dependence.Rows, row => MathF.Sqrt(row.Share) * ErrorRow.Unit);
        _factors = new float[_scales.Length];
        float deviation = (float)Math.Sqrt(dependence.Model.LevelVariance);
        ReadOnlySpan<float> first = Noise(-1);
        for (int i = 0; i < _level.Length; i++)
        {
            _level[i] = deviation * first[i];
        }
    }

    /// <summary>Writes the next step's error for each path.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Next(float[] errors)
    {
        (ErrorRow[] rows, LocalLevel model) = (_dependence.Rows, _dependence.Model);
        for (int i = 0; i < rows.Length; i++)
        {
            _factors[i] = _scales[i] * rows[i].Errors[_step];
        }

        Combine(_starts, _factors, _sums);
        ReadOnlySpan<float> noise = Noise(_step);
        float scale = (float)Math.Sqrt(model.Share / (1 + model.LevelVariance + (_step * model.Alpha * model.Alpha)));
        float alpha = (float)model.Alpha;
        for (int i = 0; i < Pairs; i++)
        {
            float error = _sums[i] + (scale * (_level[i] + noise[i]));
            (errors[i], errors[Pairs + i]) = (error, -error);
            _level[i] += alpha * noise[i];
        }

        foreach (ErrorRow row in rows)
        {
            if (row.Path >= 0)
            {
                errors[row.Path] = (ErrorRow.Unit * row.Errors[_step]) + (TieBreak * noise[row.Path]);
            }
        }

        _step++;
    }

    /// <summary>Sums stretches of random scores, each times a factor. A lane is a path, so the width of vectors changes nothing.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Combine(int[] starts, float[] factors, float[] sums)
    {
        int lanes = Vector<float>.Count;
        ReadOnlySpan<float> table = RandomScores.All;
        for (int first = 0; first < sums.Length; first += 4 * lanes)
        {
            Vector<float> a = default, b = default, c = default, d = default;
            for (int row = 0; row < starts.Length; row++)
            {
                ref float scores = ref MemoryMarshal.GetReference(table.Slice(starts[row] + first, 4 * lanes));
                var factor = new Vector<float>(factors[row]);
                a += factor * Vector.LoadUnsafe(ref scores);
                b += factor * Vector.LoadUnsafe(ref scores, (nuint)lanes);
                c += factor * Vector.LoadUnsafe(ref scores, (nuint)(2 * lanes));
                d += factor * Vector.LoadUnsafe(ref scores, (nuint)(3 * lanes));
            }

            a.CopyTo(sums, first);
            b.CopyTo(sums, first + lanes);
            c.CopyTo(sums, first + (2 * lanes));
            d.CopyTo(sums, first + (3 * lanes));
        }
    }

    private ReadOnlySpan<float> Noise(int step) => RandomScores.All.Slice(RandomScores.Own(_dependence.Seed, step), RandomScores.Width);
}
