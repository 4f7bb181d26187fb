using SimilarityForecast.Preprocessing;
using SimilarityForecast.Search;

namespace SimilarityForecast.Auto;

/// <summary>Searches of the unadjusted series, or its logs, among windows a whole number of cycles back.</summary>
/// <param name="input">What the members forecast from.</param>
/// <param name="cycle">The steps in that cycle.</param>
internal sealed class SamePhase(MemberInput input, int cycle)
{
    /// <summary>The oldest window counts as this much farther, since patterns drift.</summary>
    private const double AgePenalty = 0.3;

    private static readonly Quorum[] Fewest = [new(3), new(7)];

    private readonly History _history = input.History;
    private readonly double[] _values = input.History.Logs ?? input.History.Values;
    private readonly int _period = input.History.Seasons.Period;

    public Projection? AsTheyAre() => Vote(Search(null));

    /// <summary>Windows are measured from the mean of their last period, and from that of its last sixth.</summary>
    public Projection? Shifted() => _period == 1
        ? Vote(Search(_values))
        : Vote([.. Search(TrailingMeans(_period)), .. Search(TrailingMeans(Math.Max(1, _period / 6)))]);

    private Analogs[] Search(double[]? origins)
    {
        int shortest = Math.Max(3, _period), week = _history.Seasons.Week;
        int[] lengths = [shortest, 2 * shortest, week > 0 ? week : 4 * shortest];
        return new PastSearch(_values, origins, _history.Offset, cycle, AgePenalty).Find(lengths, Fewest[^1].Most, input.Steps);
    }

    private Projection? Vote(Analogs[] searches)
    {
        double last = _history.Values[^1];
        return Projection.Of(searches, Fewest, input, _history.Logs is null ? (value, _) => value : (log, _) => last * Logs.ToFactor(log));
    }

    /// <summary>Sums of distances from the last value, so that a constant series has exactly that mean.</summary>
    private double[] TrailingMeans(int length)
    {
        double[] means = GC.AllocateUninitializedArray<double>(_values.Length);
        double origin = _values[^1], sum = 0, share = 1.0 / length;
        for (int t = 0; t < means.Length; t++)
        {
            sum += _values[t] - (t >= length ? _values[t - length] : origin);
            means[t] = origin + (t >= length ? sum * share : sum / (t + 1));
        }

        return means;
    }
}
