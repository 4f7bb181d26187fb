using Forecaster.Input;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Display;

namespace Forecaster.Commands;

/// <summary>Why a forecast is what it is, as tables.</summary>
internal sealed class Reasons(ReadySeries series, Forecast forecast, ReadySeries[] pool)
{
    /// <summary>As many as the chart draws.</summary>
    private const int Listed = 5;

    private const int ValuesListed = 3;

    /// <summary>Where the weight lies, what the covariates were, what each input adds, and what each member forecast.</summary>
    public IEnumerable<Table> OfEpisodes(ForecastExplanation why, Func<double, string> number)
    {
        PastMoment[] heaviest = [.. why.Episodes.Take(Listed)];
        var weights = new Table("Neighbors: the past episodes that look like now", "Episode", "Weight", "Value then", "What followed");
        foreach (PastMoment moment in heaviest)
        {
            double[] followed = moment.Followed;
            string after = string.Join(", ", followed.Take(ValuesListed).Select(Value)) + (followed.Length > ValuesListed ? ", ..." : "");
            weights.Add(Name(moment), Weight(moment.Weight), Value(moment.Window.LastOrDefault(double.NaN)), after);
        }

        if (why.Episodes.Count - heaviest.Length is int rest and > 0)
        {
            weights.Add($"{rest} more", Weight(why.Episodes.Skip(Listed).Sum(moment => moment.Weight)), "", "");
        }

        foreach (Share share in forecast.OtherShares)
        {
            weights.Add($"{share.Name}, from no moment", Weight(share.Weight), "", "");
        }

        yield return weights;
        if (heaviest is [{ Covariates: [_, ..] now }, ..])
        {
            Covariate[] covariates = forecast.Explanation.Past!.Series.Covariates;
            yield return new Table(
                "Covariates, on average over the horizon: now and in those episodes", ["Covariate", "Now", .. heaviest.Select(Name)])
                .AddRows(now.Count, i =>
                [
                    now[i].Name,
                    Entry(covariates[i], now[i].Now),
                    .. heaviest.Select(episode => Entry(covariates[i], episode.Covariates[i].Then)),
                ]);
        }

        if (why.Effects.Count > 0)
        {
            int peak = Array.IndexOf(forecast.Values, forecast.Values.Max());
            (string Name, double[] Values)[] parts =
                [.. why.Effects.Select(effect => (effect.Name, effect.Values)), ("Baseline", why.Baseline)];
            var table = new Table("Inputs that mattered: what each adds", "Input", "Mean", "At the peak", "Least", "Most");
            yield return table.AddRows(parts.Length, i =>
            {
                double[] values = parts[i].Values, figures = [values.Average(), values[peak], values.Min(), values.Max()];
                return [parts[i].Name, .. figures.Select(number).Select(Unsigned)];
            });
        }

        if (forecast.Members.Count > 0)
        {
            yield return new Table("Members of the committee", "Member", "Weight", "First step").AddRows(
                forecast.Members.Count, i => [forecast.Members[i].Name, Weight(forecast.Members[i].Weight), number(forecast.Members[i].Forecast.Values[0])]);
        }
    }

    /// <summary>The first step's neighbors, of a predictor that searches the filled series anew at each step.</summary>
    public Table OfFirstStep(Func<double, string> number)
    {
        IReadOnlyList<Neighbor> all = forecast.Neighbors[0];
        var table = new Table($"Neighbors of the first step{(all.Count > Listed ? $": the nearest {Listed} of {all.Count}" : "")}", "From", "To", "Distance", "Suggests");
        foreach (Neighbor neighbor in all.Take(Listed))
        {
            table.Add(Place(neighbor.Start), Place(neighbor.Start + neighbor.Length - 1), Table.Number(neighbor.Distance), number(neighbor.Next));
        }

        return table;
    }

    /// <summary>Where that predictor's neighbors of a step start.</summary>
    public string Starts(int step)
    {
        IReadOnlyList<Neighbor> all = forecast.Neighbors[step];
        return string.Join(", ", all.Take(Listed).Select(neighbor => Place(neighbor.Start))) + (all.Count > Listed ? $" and {all.Count - Listed} more" : "");
    }

    private static string Weight(double share) => $"{share:F4}";

    private static string Value(double value) => double.IsNaN(value) ? "gap" : Table.Number(value);

    /// <summary>Four digits, or the whole part if that is longer.</summary>
    private static string Rounded(double value) => double.IsNaN(value) ? "gap" : Math.Abs(value) is >= 1e3 and < 1e15 ? $"{value:F0}" : $"{value:G4}";

    /// <summary>A season's mean is 0 but for rounding, which should not give it a sign.</summary>
    private static string Unsigned(string number) => number.Trim('-', '0', '.').Length == 0 ? number.TrimStart('-') : number;

    private static string Entry(Covariate covariate, double value) => covariate.Categories is null
        ? Rounded(value)
        : Sentences.Entry(covariate, value);

    private string Place(int index) => series.Place(Math.Clamp(index, 0, series.Values.Length - 1));

    private string Name(PastMoment moment)
    {
        ReadySeries source = moment.Series is int index ? pool[index] : series;
        return (moment.Timestamp is DateTime date ? source.Format(date) : $"index {moment.Index}") + (moment.Series is null ? "" : $" of {source.Name}");
    }
}
