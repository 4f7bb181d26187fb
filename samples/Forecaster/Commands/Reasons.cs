using Forecaster.Input;
using SimilarityForecast;
using SimilarityForecast.Display;

namespace Forecaster.Commands;

/// <summary>Why a forecast is what it is, as tables.</summary>
internal sealed class Reasons(ReadySeries series, Forecast forecast, ReadySeries[] pool)
{
    /// <summary>As many as the chart draws.</summary>
    private const int Listed = 5;

    private const int ValuesListed = 3;

    /// <summary>Where the weight lies, what the covariates were, which inputs mattered, and what each member forecast.</summary>
    public IEnumerable<Table> OfMoments(Func<double, string> number)
    {
        PastMoment[] heaviest = [.. forecast.Moments.Take(Listed)];
        var weights = new Table("Neighbors: the past moments that look like now", "Moment", "Weight", "Value then", "What followed");
        foreach (PastMoment moment in heaviest)
        {
            double[] followed = moment.Followed;
            string after = string.Join(", ", followed.Take(ValuesListed).Select(Value)) + (followed.Length > ValuesListed ? ", ..." : "");
            weights.Add(Name(moment), Weight(moment.Weight), Value(moment.Window.LastOrDefault(double.NaN)), after);
        }

        if (forecast.Moments.Count - heaviest.Length is int rest and > 0)
        {
            weights.Add($"{rest} more", Weight(forecast.Moments.Skip(Listed).Sum(moment => moment.Weight)), "", "");
        }

        foreach (Share share in forecast.OtherShares)
        {
            weights.Add($"{share.Name}, from no moment", Weight(share.Weight), "", "");
        }

        yield return weights;
        if (heaviest is [{ Covariates: [_, ..] covariates }, ..])
        {
            yield return new Table("Covariates at those moments: then / now", ["Covariate", .. heaviest.Select(Name)]).AddRows(
                covariates.Count, i => [covariates[i].Name, .. heaviest.Select(moment => $"{Rounded(moment.Covariates[i].Then)} / {Rounded(moment.Covariates[i].Now)}")]);
        }

        if (forecast.Inputs.Count > 0)
        {
            yield return new Table("Inputs that mattered", "Input", "Share").AddRows(forecast.Inputs.Count, i => [forecast.Inputs[i].Name, Weight(forecast.Inputs[i].Weight)]);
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

    private string Place(int index) => series.Place(Math.Clamp(index, 0, series.Values.Length - 1));

    private string Name(PastMoment moment)
    {
        ReadySeries source = moment.Series is int index ? pool[index] : series;
        return (moment.Timestamp is DateTime date ? source.Format(date) : $"index {moment.Index}") + (moment.Series is null ? "" : $" of {source.Name}");
    }
}
