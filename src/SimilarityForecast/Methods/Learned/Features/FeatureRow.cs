using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace SimilarityForecast.Learning;

/// <summary>The features of one moment as they are written, each with the input that it comes from.</summary>
internal sealed class FeatureRow
{
    /// <summary>More than any moment has.</summary>
    private const int Capacity = 176;

    /// <summary>A value this many scales away is wild, and one farther says no more.</summary>
    private const float Farthest = 40;

    private readonly float[] _values = new float[Capacity];

    /// <summary>The input whose features start at each index, if any does.</summary>
    private readonly string?[] _starts = new string[Capacity];
    private int _count;

    public Span<float> Values => _values.AsSpan(0, _count);

    /// <summary>The input of each feature.</summary>
    public string[] Inputs => [.. Enumerable.Range(0, _count).Select(j => _starts.Take(j + 1).Last(input => input is not null)!)];

    public void Clear() => _count = 0;

    /// <summary>Names the input of the features that are added next.</summary>
    public void Start(string input) => _starts[_count] = input;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value) => _values[_count++] = (float)value;

    /// <summary>Adds a share of a cycle as a point on a circle, so that its end lies beside its start.</summary>
    public void AddPhase(float share)
    {
        (float sin, float cos) = MathF.SinCos(2 * MathF.PI * share);
        Add(sin);
        Add(cos);
    }

    /// <summary>Brings wild values in.</summary>
    public void Finish() => TensorPrimitives.Clamp<float>(Values, -Farthest, Farthest, Values);
}
