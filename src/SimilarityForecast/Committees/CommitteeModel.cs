using SimilarityForecast.Evaluation;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Committees;

/// <summary>A fitted <see cref="Committee"/>.</summary>
internal sealed class CommitteeModel : IForecastModel
{
    private readonly Committee _committee;
    private readonly OldLog _series;
    private readonly IForecastModel[] _models;
    private readonly RecentCache<int, Validation> _validations;

    /// <summary>The fit's threads without its token, which may be cancelled long before the model's last use.</summary>
    private readonly Work _work;

    public CommitteeModel(Committee committee, ReadOnlySpan<double> series, Work work)
    {
        _committee = committee;
        _series = new OldLog(series);
        _models = [.. committee.Members.Select(member => work.Fit(member, _series.Fitted))];
        _work = work with { CancellationToken = default };
        _validations = new(Validate);
    }

    public Forecast Predict(int horizon)
    {
        Guard.Horizon(horizon);
        Forecast[] forecasts = [.. _models.Select(model => OutOfSample.Checked(model, horizon))];
        if (_committee.Combination == Combination.Median)
        {
            (double[] medians, double[] shares) = Blend.Medians(forecasts);
            return new Forecast(medians) { Members = Members(forecasts, shares) };
        }

        bool validated = _committee.Combination == Combination.Validated;
        Validation validation = validated ? _validations[horizon] : new Validation(_models.Length);
        MemberForecast[] members = Members(forecasts, validation.Weights([.. _models.Select(_ => 1.0)]));
        return new Forecast(Blend.WeightedMean(members))
        {
            Members = members,
            Fallback = validated && validation.Count == 0 ? "equal weights, since the series is too short to validate every member on" : null,
        };
    }

    public void Append(double value)
    {
        _series.Check(value);
        int taken = 0;
        try
        {
            for (; taken < _models.Length; taken++)
            {
                _models[taken].Append(value);
            }
        }
        catch
        {
            // A value cannot be taken back, so the members that accepted it are built again without it.
            for (int i = 0; i < taken; i++)
            {
                _models[i] = _work.Fit(_committee.Members[i], _series.Fitted);
                foreach (double appended in _series.All[_series.Fitted.Length..])
                {
                    _models[i].Append(appended);
                }
            }

            throw;
        }

        _series.Append(value);
    }

    private MemberForecast[] Members(Forecast[] forecasts, double[] weights) =>
        [.. forecasts.Select((forecast, i) => new MemberForecast($"{_committee.Members[i]}", weights[i], forecast))];

    /// <summary>Scores the members at the origins where all of them can forecast, so that their errors are comparable.</summary>
    private Validation Validate(int horizon)
    {
        var validation = new Validation(_models.Length);
        int length = _series.Fitted.Length;
        foreach (int origin in Validation.Origins(length, horizon))
        {
            double[]?[] forecasts = [.. _committee.Members.Select(member =>
                OutOfSample.TryPredict(OutOfSample.TryFit(member, _series.Fitted[..origin], _work), horizon))];
            if (Array.TrueForAll(forecasts, forecast => forecast is not null))
            {
                validation.Add(_series.Fitted[origin..Math.Min(length, origin + horizon)], forecasts);
            }
        }

        return validation;
    }
}
