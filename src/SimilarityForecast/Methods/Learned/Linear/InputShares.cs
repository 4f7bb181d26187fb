using MathNet.Numerics.Statistics;

namespace SimilarityForecast.Learning;

/// <summary>Tells how much each covariate and season mattered, by the variance of what it adds to the linear models' predictions of the past.</summary>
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
        Dictionary<string, double> variances = new() { [Events] = examples.Rows.Select(row => (double)row.Event).PopulationVariance() };
        foreach (var input in Enumerable.Range(0, examples.Inputs.Length).GroupBy(feature => examples.Inputs[feature]))
        {
            int[] features = [.. input];
            variances[input.Key] = Array.ConvertAll(rows, row => ridge.Contribution(examples[row], examples.Rows[row].Step, features)).PopulationVariance();
        }

        return variances;
    }

    /// <summary>The shares under one model, with what the covariates and the calendar do together shared out by their strengths.</summary>
    public static IEnumerable<Share> Of(LearnedModel model, TrackEffects effects)
    {
        Regressor[] regressors = effects.Track.Regressors;
        double[] strengths = [.. regressors.Select((regressor, j) => regressor.IsKnownAhead ? model.Covariates.Strengths[j] : 0)];
        double known = strengths.Sum(), codes = strengths.Where((_, j) => regressors[j].IsCode).Sum(), events = codes + effects.CalendarStrength;
        double Part(string input, double strength, double total) => total > 0 ? model.Variances.GetValueOrDefault(input) * strength / total : 0;
        double calendar = model.Variances.GetValueOrDefault(Features.Calendar) + Part(Events, effects.CalendarStrength, events);
        Share[] parts =
        [
            .. model.Variances.Where(input => input.Key is not (Events or Features.Covariates or Features.Calendar)).Select(input => new Share(input.Key, input.Value)),
            .. regressors.Select((regressor, j) => new Share(regressor.Name, Part(Features.Covariates, strengths[j], known) + (regressor.IsCode ? Part(Events, strengths[j], events) : 0))),
            .. model.Seasons.Day > 0 ? [new(Features.Calendar, calendar * (1 - effects.HolidayShare))] : (Share[])[],
            .. effects.HolidayShare > 0 ? [new(Track.HolidaysName, calendar * effects.HolidayShare)] : (Share[])[],
        ];
        double sum = parts.Sum(part => part.Weight);
        return parts.Select(part => part with { Weight = sum > 0 ? part.Weight / sum : part.Name == Features.Recent ? 1 : 0 });
    }
}
