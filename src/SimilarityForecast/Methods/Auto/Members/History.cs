using SimilarityForecast.Internal;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Auto;

/// <summary>The latest values of a series, cleaned and without their effects, in each of the forms that the members read.</summary>
internal sealed class History
{
    private readonly Dictionary<int, Adjustment> _choices;
    private readonly Dictionary<int, AdjustedSeries> _adjusted = [];

    /// <param name="values">The values.</param>
    /// <param name="offset">The index of the first in the whole series.</param>
    /// <param name="seasons">Their seasons.</param>
    /// <param name="choices">For each period, the choices that an earlier history made; null to make them from these values.</param>
    public History(double[] values, int offset, Seasons seasons, Dictionary<int, Adjustment>? choices = null)
    {
        (Values, Offset, Seasons) = (values, offset, seasons);
        Logs = Preprocessing.Logs.Of(values);
        _choices = choices ?? [];
    }

    public double[] Values { get; }

    /// <summary>The index in the whole series of the first of <see cref="Values"/>.</summary>
    public int Offset { get; }

    /// <inheritdoc cref="Preprocessing.Logs.Of"/>
    public double[]? Logs { get; }

    public Seasons Seasons { get; }

    /// <summary>The series without its main season.</summary>
    public AdjustedSeries Adjusted => Without(Seasons.Period);

    /// <summary>What has been chosen for each period that was asked for.</summary>
    public Dictionary<int, Adjustment> Choices => _adjusted.ToDictionary(one => one.Key, one => one.Value.Adjustment);

    /// <summary>The number of latest values that the members read. Older ones would add work and little else.</summary>
    public static int Latest(Seasons seasons) =>
        (int)Math.Min(
            int.MaxValue, Math.Max(Math.Max(Tuning.MemberValues, 4L * seasons.Other), (long)Tuning.MemberCycles * seasons.Period));

    /// <summary>The series without the season of a period.</summary>
    public AdjustedSeries Without(int period)
    {
        if (!_adjusted.TryGetValue(period, out AdjustedSeries? adjusted))
        {
            bool isChosen = _choices.TryGetValue(period, out Adjustment choice)
                && choice.IsSeasonal == (period > 1 && Values.Length >= 2 * period);
            adjusted = isChosen ? AdjustedSeries.With(choice, Values, Logs) : AdjustedSeries.Fit(Values, Logs, period);
            _adjusted[period] = adjusted;
        }

        return adjusted;
    }
}
