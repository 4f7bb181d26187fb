using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using SimilarityForecast.Preprocessing;

namespace SimilarityForecast.Learning;

/// <summary>
/// Tells how much each covariate and season mattered, by the variance of what it adds to the linear models' predictions of the past.
/// </summary>
internal static class InputShares
{
    /// <summary>This many examples at even distances give a variance to about a twentieth.</summary>
    private const int Sampled = 800;

    /// <summary>What the events are called until they are shared out.</summary>
    private const string Events = "\0";

    /// <summary>The variance of each input's part in a ridge's predictions, and that of the events.</summary>
    public static Dictionary<string, double> Variances(Examples examples, Ridge ridge)
    {
        int count = Math.Min(Sampled, examples.Rows.Length);
        int[] rows = [.. Enumerable.Range(0, count).Select(i => (int)((long)i * examples.Rows.Length / count))];
        Dictionary<string, double> variances =
            new() { [Events] = Array.ConvertAll(examples.Rows, row => (double)row.Event).PopulationVariance() };
        foreach (var input in Enumerable.Range(0, examples.Inputs.Length).GroupBy(feature => examples.Inputs[feature]))
        {
            int[] features = [.. input];
            variances[input.Key] =
                Array.ConvertAll(rows, row => ridge.Contribution(examples[row], examples.Rows[row].Step, features)).PopulationVariance();
        }

        return variances;
    }

    /// <summary>About the share of the innovations' variance that the user's covariates and holidays explain.</summary>
    public static double Explained(PreparedSeries series) =>
        series.Effects.Model.Strengths.Where((_, j) => IsGiven(series.Scaled.Regressors[j].Kind, series.Effects.Model.Leads[j])).Sum()
        + OfDays(series).OfHolidays;

    /// <summary>
    /// The shares under some models, largest first. What covariates and the calendar do together is shared out by their strengths.
    /// </summary>
    public static Share[] Of(WeightedModel[] models, PreparedSeries series)
    {
        (double ofDays, double ofHolidays) = OfDays(series);
        (RegressorKind Kind, double Strength)[] regressors =
        [
            .. series.Scaled.Regressors
                .Zip(series.Effects.Model.Strengths, (regressor, strength) => (regressor.Kind, regressor.Kind.IsKnownAhead ? strength : 0))
                .Where(one => one.Kind.Measure != Measure.TimeOfYear),
        ];
        Share[] days = series.Scaled.Seasons.Day == 0 ? [] : [new(RegressorKinds.Calendar, ofDays - ofHolidays), .. ofHolidays > 0 ? [new(RegressorKinds.Holidays, ofHolidays)] : (Share[])[]];
        Dictionary<string, Share[]> sharers = new()
        {
            [FeatureSet.Covariates] = [.. regressors.Select(one => new Share(one.Kind.Input, one.Strength))],
            [RegressorKinds.Calendar] = days,
            [Events] = [.. regressors.Select(one => new Share(one.Kind.Input, one.Kind.IsEvent ? one.Strength : 0)), .. days],
        };
        IEnumerable<Share> Parts(KeyValuePair<string, double> input) =>
            sharers.TryGetValue(input.Key, out Share[]? parts) ? Scaled(parts, input.Value) : [new Share(input.Key, input.Value)];

        return
        [
            .. models
                .SelectMany(model => Scaled([new(FeatureSet.Recent, 1e-300), .. model.Model.Variances.SelectMany(Parts)], model.Weight))
                .GroupBy(share => share.Name, (name, same) => new Share(name, same.Sum(share => share.Weight)))
                .OrderByDescending(share => share.Weight),
        ];
    }

    /// <summary>A past covariate that only moves with the series tells nothing of the steps ahead.</summary>
    private static bool IsGiven(RegressorKind kind, Lead lead) =>
        (kind.IsCovariate && (kind.IsKnownAhead || lead.Lag > 0)) || kind.Input == RegressorKinds.Holidays;

    /// <summary>Shares that sum to a total, unless they are all 0.</summary>
    private static Share[] Scaled(Share[] shares, double total)
    {
        double sum = shares.Sum(share => share.Weight);
        return Array.ConvertAll(shares, share => share with { Weight = sum > 0 ? share.Weight / sum * total : 0 });
    }

    /// <summary>The share of the changes from cycle to cycle that certain days explain, and the holidays' part of it.</summary>
    private static (double All, double OfHolidays) OfDays(PreparedSeries series)
    {
        if (series.Effects.Calendar is not { } calendar)
        {
            return (0, 0);
        }

        ReadOnlySpan<double> values = series.Scaled.Values.Recent;
        int period = series.Scaled.Seasons.ShortPeriod;
        double distance = TensorPrimitives.Distance(values[period..], values[..^period]);
        double share =
            Math.Min(1, 2 * TensorPrimitives.SumOfSquares<double>(series.Parts.Calendar.Recent) / ((distance * distance) + double.Epsilon));
        return (share, share * calendar.HolidayShare);
    }
}
