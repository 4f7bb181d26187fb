using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;
using SimilarityForecast.Validation;

namespace SimilarityForecast.Committees;

/// <summary>A fitted <see cref="Committee"/>.</summary>
internal sealed class CommitteeFit(Committee committee, Observations fitted, Work work) : ISeriesFit
{
    /// <summary>Members are scored at as many origins as give this many errors, within the two numbers.</summary>
    private const int EnoughErrors = 100, FewestOrigins = 6, MostOrigins = 24;

    private const int ShortestPast = 6;

    private readonly ISeriesFit[] _fits = [.. committee.Members.Select(member => work.Fit(member, fitted))];
    private readonly RecentCache<int, double[]?> _weights = new();
    private readonly int _fitted = fitted.Length;

    public Forecast Predict(Observations series, int horizon, Work work)
    {
        work = work with { NeedsQuantiles = false };
        Forecast[] forecasts = Array.ConvertAll(_fits, fit =>
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            return fit.Predict(series, horizon, work);
        });

        // Members that do without a covariate say so for themselves, and a reader of the committee's forecast must hear of it too.
        Note[] notes = series.Inputs.Any() ? Note.List(forecasts.SelectMany(forecast => forecast.Notes)) : [];
        if (committee.Combination == Combination.Median)
        {
            (double[] medians, double[] shares) = Blend.Medians(forecasts);
            return Combined(medians, Members(forecasts, shares), notes);
        }

        bool isValidated = committee.Combination == Combination.Validated;
        double[]? earned = isValidated
            ? _weights.Get(horizon, () => Validate(series.Take(_fitted), horizon, work), work.CancellationToken)
            : null;
        MemberForecast[] members = Members(forecasts, earned ?? Weights.Normalized(new double[_fits.Length]));
        return Combined(Blend.WeightedMean(members), members, isValidated && earned is null ? [Notes.EqualWeights, .. notes] : notes);
    }

    public void Follow(Observations series) => Array.ForEach(_fits, fit => fit.Follow(series));

    /// <summary>
    /// A forecast that keeps to the tightest of its members' bounds. A floor of 0 is left to the intervals, which may lift it.
    /// </summary>
    private static Forecast Combined(double[] values, MemberForecast[] members, Note[] notes)
    {
        double least = members.Max(member => member.Forecast.Distribution.Bounds.Least);
        var bounds = new Bounds(least == 0 ? double.MinValue : least, members.Min(member => member.Forecast.Distribution.Bounds.Most));
        return new Forecast(bounds.Apply(values))
        {
            Distribution = new() { Bounds = bounds },
            Explanation = new() { Members = members },
            Notes = notes,
        };
    }

    private MemberForecast[] Members(Forecast[] forecasts, double[] weights) =>
        [.. forecasts.Select((forecast, i) => new MemberForecast($"{committee.Members[i]}", weights[i], forecast))];

    /// <summary>
    /// The weights from origins half a horizon apart in the series' later half; null if there is none at which every member can forecast.
    /// </summary>
    private double[]? Validate(Observations series, int horizon, Work work)
    {
        Forecast?[] ForecastAll(Observations past, int steps)
        {
            Forecast?[] forecasts = [.. committee.Members.Select(member => OutOfSample.TryPredict(OutOfSample.TryFit(member, past, work), past, horizon, work))];
            return forecasts.Contains(null) ? new Forecast?[forecasts.Length] : forecasts;
        }

        int stride = (horizon + 1) / 2, count = Math.Clamp((EnoughErrors + horizon - 1) / horizon, FewestOrigins, MostOrigins);
        var origins = RollingOrigins.Back(series.Length - stride, Math.Max(ShortestPast, (series.Length + 1) / 2), stride, count, horizon);
        TrackRecord[] records = origins.Record(series, _fits.Length, ForecastAll, work);
        return records[0].Count == 0 ? null : Weights.OfCommittee(records);
    }
}
