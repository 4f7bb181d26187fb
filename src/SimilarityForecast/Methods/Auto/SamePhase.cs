using SimilarityForecast.Preprocessing;
using SimilarityForecast.Search;

namespace SimilarityForecast.Auto;

/// <summary>Searches of the unadjusted series, or its logs, among windows a whole number of cycles or weeks back.</summary>
internal sealed class SamePhase(Material from)
{
    /// <summary>The oldest window counts as this much farther, since patterns drift.</summary>
    private const double AgePenalty = 0.3;

    private static readonly Quorum[] Fewest = [new(3), new(7)];

    private readonly History _history = from.History;
    private readonly double[] _values = from.History.Logs ?? from.History.Values;

    public Projection? AsTheyAre(int stride) => Vote(Search(null, stride));

    /// <summary>Windows are measured from the mean of their last cycle, and from that of its last sixth.</summary>
    public Projection? Shifted(int stride) => _history.Period == 1
        ? Vote(Search(_values, stride))
        : Vote([.. Search(TrailingMeans(_history.Period), stride), .. Search(TrailingMeans(Math.Max(1, _history.Period / 6)), stride)]);

    private Analogs[] Search(double[]? origins, int stride)
    {
        var search = new PastSearch(_values, origins, _history.Offset, stride, AgePenalty);
        int cycle = Math.Max(3, _history.Period);
        return search.Find([cycle, 2 * cycle, _history.Week ?? (4 * cycle)], Fewest[^1].Most, from.Steps);
    }

    private Projection? Vote(Analogs[] searches)
    {
        double last = _history.Values[^1];
        return Projection.Of(searches, Fewest, from, _history.Logs is null ? (value, _) => value : (log, _) => last * Logs.ToFactor(log));
    }

    private double[] TrailingMeans(int length)
    {
        double[] means = new double[_values.Length];
        double origin = _values[^1], sum = 0;
        for (int t = 0; t < means.Length; t++)
        {
            sum += _values[t] - (t >= length ? _values[t - length] : origin);
            means[t] = origin + (sum / Math.Min(t + 1, length));
        }

        return means;
    }
}
