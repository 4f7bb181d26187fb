namespace SimilarityForecast.Learning;

/// <summary>The features of one moment as they are written, each with the input that it comes from.</summary>
internal sealed class FeatureRow
{
    /// <summary>More than any moment has.</summary>
    private const int Capacity = 128;

    /// <summary>A value this many scales away is wild, and one farther says no more.</summary>
    private const double Farthest = 40;

    private readonly float[] _values = new float[Capacity];
    private int _count;

    /// <summary>The input of the features that are added next.</summary>
    public string Input { private get; set; } = "";

    /// <summary>The input of each feature.</summary>
    public List<string> Inputs { get; } = [];

    public Span<float> Values => _values.AsSpan(0, _count);

    public void Clear() => _count = 0;

    public void Add(double value)
    {
        if (_count == Inputs.Count)
        {
            Inputs.Add(Input);
        }

        _values[_count++] = (float)(value > Farthest ? Farthest : value < -Farthest ? -Farthest : value);
    }

    /// <summary>Adds a share of a cycle as a point on a circle, so that its end lies beside its start.</summary>
    public void AddPhase(float share)
    {
        (float sin, float cos) = MathF.SinCos(2 * MathF.PI * share);
        Add(sin);
        Add(cos);
    }
}
