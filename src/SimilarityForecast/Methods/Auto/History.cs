using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Auto;

/// <summary>The latest part of a series, in each of the forms that the members read.</summary>
internal sealed class History
{
    /// <summary>Older values would add work and little else.</summary>
    private const int LatestValues = 10_000, LatestCycles = 30;

    private History(double[] values, int offset, Cycles cycles, History? choices)
    {
        (Values, Offset, Cycles, Logs) = (values, offset, cycles, Preprocessing.Logs.Of(values));
        if (choices is not null)
        {
            ByCycle = AdjustedSeries.With(choices.ByCycle.Adjustment, Values, Logs);
            ByWeek = choices.ByWeek is { } week ? AdjustedSeries.With(week.Adjustment, Values, Logs) : null;
        }
        else
        {
            ByCycle = AdjustedSeries.Fit(Values, Logs, Period);
            ByWeek = Week is int length && Values.Length >= 2 * length ? AdjustedSeries.Fit(Values, Logs, length) : null;
        }
    }

    public double[] Values { get; }

    /// <summary>The index in the series of the first of <see cref="Values"/>.</summary>
    public int Offset { get; }

    /// <inheritdoc cref="Preprocessing.Logs.Of"/>
    public double[]? Logs { get; }

    public Cycles Cycles { get; }

    public int Period => Cycles.Period;

    /// <summary>Validation decides whether the week matters.</summary>
    public int? Week => Cycles.Week;

    public AdjustedSeries ByCycle { get; }

    public AdjustedSeries? ByWeek { get; }

    /// <summary>The series' last value if it was wild, and <see cref="Values"/> has the expected one in its place.</summary>
    public double? SetAside { get; private init; }

    /// <summary>The index of the first value that the members read.</summary>
    public static int Start(int length, int period) => Math.Max(0, length - Math.Max(LatestValues, LatestCycles * period));

    /// <summary>Reads a series from its launch on.</summary>
    /// <param name="series">The values.</param>
    /// <param name="launch">The index of the first that counts.</param>
    /// <param name="cycles">Its seasons.</param>
    /// <param name="choices">An earlier history whose choices are kept, or null to make them from these values.</param>
    public static History Of(ReadOnlySpan<double> series, int launch, Cycles cycles, History? choices = null)
    {
        int offset = Math.Max(launch, Start(series.Length, cycles.Period));
        var history = new History(series[offset..].ToArray(), offset, cycles, choices);
        return Outlier.Expected(history.ByCycle) is double expected && (history.ByWeek is null || Outlier.Expected(history.ByWeek) is not null)
            ? new History([.. series[offset..^1], Math.Clamp(expected, history.Values.Min(), history.Values.Max())], offset, cycles, choices) { SetAside = series[^1] }
            : history;
    }
}
