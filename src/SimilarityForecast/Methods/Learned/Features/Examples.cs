using System.Numerics.Tensors;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Learning;

/// <summary>The past moments of some tracks with their features, each standardized over all of them.</summary>
internal sealed class Examples : IDisposable
{
    /// <summary>A standardized feature beyond this is wild.</summary>
    public const float Farthest = 30;

    private readonly Rented<float> _features;

    /// <summary>Describes some moments of each track.</summary>
    /// <param name="moments">The moments of each track; at least one in all.</param>
    /// <param name="describe">The features of the track at an index.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Examples(List<Moment>[] moments, Func<int, Features> describe, int horizon, CancellationToken cancellationToken)
    {
        Rows = new Example[moments.Sum(list => list.Count)];
        var row = new FeatureRow();
        int at = 0, firstBlock = 0;
        foreach (int index in Enumerable.Range(0, moments.Length).Where(index => moments[index].Count > 0))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Features features = describe(index);
            Track track = features.Track;
            foreach (Moment moment in moments[index])
            {
                features.Describe(moment, row);
                _features = at == 0 ? new Rented<float>(Rows.Length * row.Values.Length) : _features;
                row.Values.CopyTo(_features.Span[(at * row.Values.Length)..]);
                (double level, double scale) = features.Frame(moment.Last);
                float Scaled(double value) => (float)Math.Clamp(value / scale, -1e6, 1e6);
                Rows[at++] = new Example(index, track.Offset + moment.Target, moment.Step, firstBlock + moment.Block(track, horizon))
                {
                    Last = Scaled(features.Effects.Ordinary[moment.Last] - level),
                    Outcome = Scaled(features.Effects.Ordinary[moment.Target] - level),
                    Event = Scaled(features.Effects.Event(moment.Target)),
                };
            }

            firstBlock += new Moment(0, 0).Block(track, horizon) + 1;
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

    private Standardization Standardize()
    {
        // Sums of distances from the first row keep a constant feature at exactly 0.
        float[] first = this[0].ToArray(), means = new float[Inputs.Length], squares = new float[Inputs.Length], distance = new float[Inputs.Length];
        for (int row = 0; row < Rows.Length; row++)
        {
            TensorPrimitives.Subtract(this[row], first, distance);
            TensorPrimitives.Add(means, distance, means);
            TensorPrimitives.MultiplyAdd(distance, distance, squares, squares);
        }

        float[] deviations = [.. means.Select((sum, j) => MathF.Sqrt(Math.Max(0, (squares[j] - (sum * sum / Rows.Length)) / Rows.Length)))];
        var standard = new Standardization([.. means.Select((sum, j) => first[j] + (sum / Rows.Length))], Array.ConvertAll(deviations, size => size > 1e-4 ? 1 / size : 0));
        for (int row = 0; row < Rows.Length; row++)
        {
            standard.Apply(this[row]);
        }

        return standard;
    }

    /// <summary>The mean of each feature, and 1 over its deviation; 0 for one that is constant.</summary>
    internal sealed record Standardization(float[] Means, float[] Factors)
    {
        public void Apply(Span<float> features)
        {
            TensorPrimitives.AddMultiply(features, Negated, Factors, features);
            TensorPrimitives.Clamp<float>(features, -Farthest, Farthest, features);
        }

        private float[] Negated { get; } = Array.ConvertAll(Means, mean => -mean);
    }
}
