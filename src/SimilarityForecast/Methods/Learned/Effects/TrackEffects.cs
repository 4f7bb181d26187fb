using System.Numerics.Tensors;
using SimilarityForecast.Numerics;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>A track taken apart into what its covariates and the calendar add, and the rest.</summary>
/// <remarks>
/// Events, such as a promotion or a holiday, are taken out of the values, since they would distort every level and lag after them. The effect of a
/// measured covariate changes over the years, so it stays in, and is a feature.
/// </remarks>
internal sealed class TrackEffects
{
    /// <summary>A wild last value is told from this many of the latest values, or cycles.</summary>
    private const int LatestValues = 400, LatestCycles = 6;

    private readonly double[]? _events;
    private readonly double _surprise;

    public TrackEffects(Track track, Seasons seasons, CovariateEffects covariates)
    {
        (Track, Covariates) = (track, covariates);
        double[]? codes = covariates.Of(track, codes: true);
        OfCovariates = Sum(codes, covariates.Of(track, codes: false));
        if (seasons.Day > 0 && CalendarEffects.Of(track, Without(OfCovariates)) is { } calendar)
        {
            (OfCalendar, HolidayShare) = calendar;
            _surprise = TensorPrimitives.SumOfSquares<double>(Smoothing.Innovations(track.Values, seasons.Period)) / track.Length;
        }

        _events = Sum(codes, OfCalendar);
        Ordinary = Without(_events);
        if (track.Ahead > 0 && Expected(Without(Sum(OfCovariates, OfCalendar)), seasons) is double change)
        {
            Ordinary[^1] += change;
            SetAside = track.Series.Values[^1];
        }
    }

    public Track Track { get; }

    public CovariateEffects Covariates { get; }

    /// <summary>The values without events.</summary>
    public double[] Ordinary { get; }

    /// <summary>What the known covariates add to each value and each step ahead; null if nothing.</summary>
    public double[]? OfCovariates { get; }

    /// <summary>The same for certain days.</summary>
    public double[]? OfCalendar { get; }

    /// <summary>The share of the past innovations that those explain.</summary>
    public double CalendarStrength => Strength(0, Track.Length);

    /// <summary>The holidays' share in that.</summary>
    public double HolidayShare { get; }

    /// <summary>The series' last value if it was wild, and <see cref="Ordinary"/> has the expected one in its place.</summary>
    public double? SetAside { get; }

    /// <summary>About the share of the innovations in the steps ahead that covariates and the calendar explain, and that no other method knows of.</summary>
    public double Explained => Covariates.Strengths.Sum() + Strength(Track.Length - 1, Track.Ahead + 1);

    /// <summary>What events add at an index.</summary>
    public double Event(int index) => _events?[index] ?? 0;

    private static double[]? Sum(double[]? first, double[]? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        double[] sum = new double[first.Length];
        TensorPrimitives.Add(first, second, sum);
        return sum;
    }

    /// <summary>What takes the last value to the expected one, if it is wild in every season.</summary>
    private static double? Expected(double[] values, Seasons seasons)
    {
        double? change = null;
        foreach (int period in ((int[])[seasons.Period, seasons.Week]).Where(period => period > 0))
        {
            if ((change = Outlier.Expected(AdjustedSeries.Fit(values[Math.Max(0, values.Length - Math.Max(LatestValues, LatestCycles * period))..], null, period)) - values[^1]) is null)
            {
                break;
            }
        }

        return change;
    }

    private double Strength(int start, int count) => _surprise > 0 ? TensorPrimitives.SumOfSquares<double>(OfCalendar.AsSpan(start, count)) / count / _surprise : 0;

    private double[] Without(double[]? effects)
    {
        double[] values = [.. Track.Values];
        if (effects is not null)
        {
            TensorPrimitives.Subtract<double>(values, effects.AsSpan(0, values.Length), values);
        }

        return values;
    }
}
