using SimilarityForecast.Adjusting;

namespace SimilarityForecast.Auto;

/// <summary>The latest part of a series, in each of the forms that the members read.</summary>
internal sealed class History
{
    private const int DaysInWeek = 7;

    /// <summary>Older values would add work and little else.</summary>
    private const int LatestValues = 10_000, LatestCycles = 30;

    /// <summary>Up to this period a cycle is a year of months or quarters, or a week of days. A longer one may be a day.</summary>
    private const int LongestWithoutWeek = 12;

    /// <summary>Makes every choice from these values.</summary>
    public History(ReadOnlySpan<double> series, int period)
        : this(series, period, null, null)
    {
    }

    /// <summary>Keeps the choices of a fit, unless <paramref name="cycle"/> is null.</summary>
    public History(ReadOnlySpan<double> series, int period, Adjustment? cycle, Adjustment? week)
    {
        Offset = Start(series.Length, period);
        Values = series[Offset..].ToArray();
        Period = period;
        Logs = Adjusting.Logs.Of(Values);
        if (cycle is { } chosen)
        {
            ByCycle = AdjustedSeries.With(chosen, Values, Logs);
            ByWeek = week is { } chosenWeek ? AdjustedSeries.With(chosenWeek, Values, Logs) : null;
        }
        else
        {
            ByCycle = AdjustedSeries.Fit(Values, Logs, period);
            ByWeek = Week is int length && Values.Length >= 2 * length ? AdjustedSeries.Fit(Values, Logs, length) : null;
        }
    }

    public double[] Values { get; }

    /// <summary>The index in the series of the first of <see cref="Values"/>.</summary>
    public int Offset { get; }

    /// <inheritdoc cref="Adjusting.Logs.Of"/>
    public double[]? Logs { get; }

    public int Period { get; }

    /// <summary>Seven cycles, where a cycle may be a day; otherwise null. Validation decides whether the week matters.</summary>
    public int? Week => Period > LongestWithoutWeek ? DaysInWeek * Period : null;

    public AdjustedSeries ByCycle { get; }

    public AdjustedSeries? ByWeek { get; }

    /// <summary>The index of the first value that the members read.</summary>
    public static int Start(int length, int period) => Math.Max(0, length - Math.Max(LatestValues, LatestCycles * period));
}
