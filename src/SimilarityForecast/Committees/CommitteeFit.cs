using SimilarityForecast.Data;
using SimilarityForecast.Fitting;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Committees;

/// <summary>A fitted <see cref="Committee"/>.</summary>
internal sealed class CommitteeFit(Committee committee, Observations fitted, Work work) : ISeriesFit
{
    private readonly ISeriesFit[] _fits = [.. committee.Members.Select(member => work.Fit(member, fitted))];
    private readonly RecentCache<int, Validation> _validations = new();
    private readonly int _fitted = fitted.Length;

    public Forecast Predict(Observations series, int horizon, Work work)
    {
        Forecast[] forecasts = Array.ConvertAll(_fits, fit =>
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            return fit.Predict(series, horizon, work);
        });

        // Members that do without a covariate say so for themselves, and a reader of the committee's forecast must hear of it too.
        string? unused = series.Inputs.Any() ? Forecast.Join(forecasts.Select(forecast => forecast.Fallback)) : null;
        if (committee.Combination == Combination.Median)
        {
            (double[] medians, double[] shares) = Blend.Medians(forecasts);
            return new Forecast(medians) { Members = Members(forecasts, shares), Fallback = unused };
        }

        bool validated = committee.Combination == Combination.Validated;
        Validation validation = validated
            ? _validations.Get(horizon, () => Validate(series.Take(_fitted), horizon, work), work.CancellationToken)
            : new Validation(_fits.Length);
        MemberForecast[] members = Members(forecasts, validation.Weights([.. _fits.Select(_ => 1.0)]));
        return new Forecast(Blend.WeightedMean(members))
        {
            Members = members,
            Fallback = Forecast.Join(validated && validation.Count == 0 ? "equal weights, since the series is too short to validate every member on" : null, unused),
        };
    }

    public void Follow(Observations series) => Array.ForEach(_fits, fit => fit.Follow(series));

    private MemberForecast[] Members(Forecast[] forecasts, double[] weights) =>
        [.. forecasts.Select((forecast, i) => new MemberForecast($"{committee.Members[i]}", weights[i], forecast))];

    /// <summary>Scores the members at the origins where all of them can forecast, so that their errors are comparable.</summary>
    private Validation Validate(Observations series, int horizon, Work work)
    {
        var validation = new Validation(_fits.Length);
        foreach (Observations past in Validation.Origins(series.Length, horizon).Select(series.Take))
        {
            double[]?[] forecasts = [.. committee.Members.Select(member => OutOfSample.TryPredict(OutOfSample.TryFit(member, past, work), past, horizon, work)?.Values)];
            if (Array.TrueForAll(forecasts, forecast => forecast is not null))
            {
                validation.Add(series.Actual(past.Length, Math.Min(series.Length, past.Length + horizon)), forecasts);
            }
        }

        return validation;
    }
}
