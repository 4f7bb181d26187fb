namespace SimilarityForecast.Baselines;

/// <summary>A value for each phase of a cycle, and the phase that comes next. It keeps the array that it is given.</summary>
internal sealed class Cycle(double[] phases)
{
    private int _next;

    /// <summary>The value of the phase that comes next.</summary>
    public double Next => phases[_next];

    /// <summary>The value of the phase a number of steps ahead, from 1.</summary>
    public double Ahead(int steps) => phases[(_next + steps - 1) % phases.Length];

    /// <summary>Replaces the next phase's value, and moves past it.</summary>
    public void Advance(double value)
    {
        phases[_next] = value;
        _next = _next + 1 == phases.Length ? 0 : _next + 1;
    }
}
