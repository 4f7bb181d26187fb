using System.Numerics.Tensors;
using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>The past moments of some series with their features, each standardized over all of them.</summary>
internal sealed class Examples : IDisposable
{
    private readonly Rented<float> _features;

    /// <param name="moments">The moments of each series; at least one in all.</param>
    /// <param name="describe">The features and the blocks of the series at an index.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Examples(List<Moment>[] moments, Func<int, (FeatureSet, TimeBlocks)> describe, CancellationToken cancellationToken)
    {
        Rows = new Example[moments.Sum(list => list.Count)];
        var row = new FeatureRow();
        int at = 0;
        foreach (int index in Enumerable.Range(0, moments.Length).Where(index => moments[index].Count > 0))
        {
            cancellationToken.ThrowIfCancellationRequested();
            (FeatureSet features, TimeBlocks blocks) = describe(index);
            foreach (Moment moment in moments[index])
            {
                Frame frame = features.Describe(moment, row);
                _features = at == 0 ? new Rented<float>(Rows.Length * row.Values.Length) : _features;
                row.Values.CopyTo(_features.Span[(at * row.Values.Length)..]);
                Rows[at++] = ExampleOf(features.Series, index, moment, frame, blocks);
            }
        }

        Inputs = row.Inputs;
        Standard = Standardize();
    }

    public Example[] Rows { get; }

    /// <summary>The input that each feature comes from.</summary>
    public string[] Inputs { get; }

    public Standardization Standard { get; }

    /// <summary>The features of a row.</summary>
    public Span<float> this[int row] => _features.Array.AsSpan(row * Inputs.Length, Inputs.Length);

    public void Dispose() => _features.Dispose();

    private static Example ExampleOf(PreparedSeries series, int index, Moment moment, Frame frame, TimeBlocks blocks)
    {
        static float Bounded(double value) => (float)Math.Clamp(value, -1e6, 1e6);

        double optimism = series.Effects.Optimism[moment.Target];
        return new Example(index, series.Scaled.Offset + moment.Target, moment.Step, blocks.BlockOf(moment.Target))
        {
            Last = Bounded(frame.Measure(series.Ordinary[moment.Last])),
            Outcome = Bounded(frame.Measure(series.Outcome(moment.Target) + optimism)),
            Event = Bounded((series.Parts.Events[moment.Target] - optimism) * frame.Unit),
        };
    }

    private Standardization Standardize()
    {
        // Sums of distances from the first row keep a constant feature at exactly 0.
        float[] first = this[0].ToArray(), distance = new float[Inputs.Length];
        float[] sums = new float[Inputs.Length], squares = new float[Inputs.Length];
        for (int row = 0; row < Rows.Length; row++)
        {
            TensorPrimitives.Subtract(this[row], first, distance);
            TensorPrimitives.Add(sums, distance, sums);
            TensorPrimitives.MultiplyAdd(distance, distance, squares, squares);
        }

        var standard = new Standardization(new float[Inputs.Length], new float[Inputs.Length]);
        for (int j = 0; j < Inputs.Length; j++)
        {
            float shift = sums[j] / Rows.Length, deviation = MathF.Sqrt(Math.Max(0, (squares[j] / Rows.Length) - (shift * shift)));
            standard.Shifts[j] = -(first[j] + shift);
            standard.Factors[j] = deviation > 1e-4 ? 1 / deviation : 0;
        }

        for (int row = 0; row < Rows.Length; row++)
        {
            standard.Apply(this[row]);
        }

        return standard;
    }
}

/// <summary>Minus the mean of each feature, and 1 over its deviation; 0 for one that is constant.</summary>
internal sealed record Standardization(float[] Shifts, float[] Factors)
{
    /// <summary>A standardized feature beyond this is wild.</summary>
    public const float Farthest = 30;

    public void Apply(Span<float> features)
    {
        TensorPrimitives.AddMultiply(features, Shifts, Factors, features);
        TensorPrimitives.Clamp<float>(features, -Farthest, Farthest, features);
    }
}
