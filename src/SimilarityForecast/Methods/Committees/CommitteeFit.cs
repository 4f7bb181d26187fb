using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Committees;

/// <summary>A fitted <see cref="Committee"/>.</summary>
internal sealed class CommitteeFit(Committee committee, Observations fitted, Work work) : ISeriesFit
{
    private readonly ISeriesFit[] _fits = [.. committee.Members.Select(member => work.Fit(member, fitted))];
    private readonly RecentCache<int, MemberErrors> _validations = new();
    private readonly int _fitted = fitted.Length;

    public Forecast Predict(Observations series, int horizon, Work work)
    {
        Forecast[] forecasts = Array.ConvertAll(_fits, fit =>
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            return fit.Predict(series, horizon, work);
        });

        // Members that do without a covariate say so for themselves, and a reader of the committee's forecast must hear of it too.
        Note[] unused = series.Inputs.Any() ? Note.List(forecasts.SelectMany(forecast => forecast.Notes)) : [];
        if (committee.Combination == Combination.Median)
        {
            (double[] medians, double[] shares) = Blend.Medians(forecasts);
            return new Forecast(medians) { Explanation = new() { Members = Members(forecasts, shares) }, Notes = unused };
        }

        bool validated = committee.Combination == Combination.Validated;
        MemberErrors validation = validated
            ? _validations.Get(horizon, () => Validate(series.Take(_fitted), horizon, work), work.CancellationToken)
            : new MemberErrors(_fits.Length);
        MemberForecast[] members = Members(forecasts, validation.Weights([.. _fits.Select(_ => 1.0)]));
        return new Forecast(Blend.WeightedMean(members))
        {
            Explanation = new() { Members = members },
            Notes = Note.List([validated && validation.Count == 0 ? Notes.EqualWeights : null, .. unused]),
        };
    }

    public void Follow(Observations series) => Array.ForEach(_fits, fit => fit.Follow(series));

    private MemberForecast[] Members(Forecast[] forecasts, double[] weights) =>
        [.. forecasts.Select((forecast, i) => new MemberForecast($"{committee.Members[i]}", weights[i], forecast))];

    /// <summary>Scores the members at the origins where all of them can forecast, so that their errors are comparable.</summary>
    private MemberErrors Validate(Observations series, int horizon, Work work)
    {
        Forecast?[] ForecastAll(Observations past, int steps)
        {
            Forecast?[] forecasts = [.. committee.Members.Select(member => OutOfSample.TryPredict(OutOfSample.TryFit(member, past, work), past, horizon, work))];
            return forecasts.Contains(null) ? new Forecast?[forecasts.Length] : forecasts;
        }

        return MemberErrors.Of(MemberErrors.Origins(series.Length, horizon).Record(series, _fits.Length, ForecastAll, work));
    }
}
