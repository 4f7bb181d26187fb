using System.Globalization;
using SimilarityForecast.Data;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>A forecast and its explanation in plain words.</summary>
internal static class Sentences
{
    private const int EffectsNamed = 3, EpisodesNamed = 3;

    /// <summary>An effect below this share of the largest is not worth a word.</summary>
    private const double LeastShare = 0.02;

    /// <param name="forecast">The forecast.</param>
    /// <param name="why">Its explanation.</param>
    /// <param name="date">Writes a date; null for ISO 8601.</param>
    public static IEnumerable<string> Of(Forecast forecast, ForecastExplanation why, Func<DateTime, string>? date = null)
    {
        double[] values = forecast.Values;
        if (values.Length == 0)
        {
            yield break;
        }

        date ??= IsoDate.Writer(forecast.Timestamps, forecast.Dates.Zone);
        int peak = Array.IndexOf(values, values.Max());
        yield return values.Length == 1 ? $"The forecast is {Number(values[0])} {When(0)}."
            : Number(values.Min()) == Number(values[peak]) ? $"The forecast is {Number(values[0])} at every step."
            : $"The forecast averages {Number(Sample.Mean(values))}, and is highest {When(peak)}, at {Number(values[peak])}.";

        Effect[] atPeak = Largest(why.Effects, effect => Math.Abs(effect.Values[peak]));
        if (atPeak.Length > 0)
        {
            yield return $"There the baseline is {Number(why.Baseline[peak])}; {List(atPeak.Select(effect => Adds(effect, peak)))}.";
        }

        // An input that matters most on another day, as a holiday does, would go unmentioned.
        foreach (Effect effect in Largest(why.Effects, effect => effect.Values.Max(Math.Abs)).Except(atPeak).Take(1))
        {
            int step = Array.IndexOf(effect.Values, effect.Values.MaxBy(Math.Abs));
            yield return $"Elsewhere, {Adds(effect, step)} {When(step)}.";
        }

        if (why.Episodes.Count > 0)
        {
            yield return $"It leans most on what followed {List(why.Episodes.Take(EpisodesNamed).Select(Episode))}.";
        }

        string When(int step) => forecast.Timestamps.Length > 0
            ? $"on {date(forecast.Timestamps[step])}"
            : Invariant($"at step {step + 1}");

        string Adds(Effect effect, int step) =>
            $"{Name(effect)}{Reading(forecast, effect.Name, step)} {(effect.Values[step] < 0 ? "takes off" : "adds")} "
            + Number(Math.Abs(effect.Values[step]));

        string Episode(PastMoment episode, int rank)
        {
            string name = episode.Timestamp is not DateTime when ? $"index {episode.Label}"
                : episode.Series is null ? date(when)
                : episode.Label;
            return $"{name} ({Percent(episode.Weight)}{(rank == 0 ? " of the weight" : "")})";
        }
    }

    /// <summary>Four digits, or the whole part if that is longer.</summary>
    public static string Number(double value) =>
        (value + 0.0).ToString(Math.Abs(value) is >= 1e3 and < 1e15 ? "N0" : "G4", CultureInfo.InvariantCulture);

    public static string Percent(double share) => share < 0.0995 ? Invariant($"{100 * share:G2}%") : Invariant($"{100 * share:F0}%");

    /// <summary>A covariate's entry as a reader knows it: its label, or its number.</summary>
    public static string Entry(Covariate covariate, double value) =>
        double.IsNaN(value) ? "gap" : covariate.Categories?.ElementAtOrDefault((int)value) ?? Number(value);

    private static Effect[] Largest(IReadOnlyList<Effect> effects, Func<Effect, double> size)
    {
        double least = LeastShare * effects.SelectMany(effect => effect.Values).Select(Math.Abs).DefaultIfEmpty().Max();
        return [.. effects.Where(effect => size(effect) > least).OrderByDescending(size).Take(EffectsNamed)];
    }

    private static string Name(Effect effect) => effect.Name switch
    {
        "season: day" => "the time of day",
        "season: week" => "the day of the week",
        "season: year" => "the time of year",
        "holidays" => "a holiday",
        "calendar" => "the calendar",
        string name when name.StartsWith("season: ", StringComparison.Ordinal) => $"the season of {name["season: ".Length..]}",
        string name => name,
    };

    /// <summary>The value of a covariate at a step, to follow its name; empty for any other input.</summary>
    private static string Reading(Forecast forecast, string name, int step)
    {
        Forecast basis = forecast.Explanation.Basis?.Value ?? forecast;
        if (basis.Explanation.Past?.Series is not { } series
            || Array.Find(series.Covariates, covariate => covariate.Name == name) is not { IsKnownAhead: true } known)
        {
            return "";
        }

        int index = series.Length + basis.Dates.ModelStep(step + basis.Values.Length - forecast.Values.Length);
        return double.IsNaN(known.Column[index]) ? "" : $", at {Entry(known, known.Column[index])},";
    }

    private static string List(IEnumerable<string> items) =>
        items.ToArray() is [_, _, ..] several ? $"{string.Join(", ", several[..^1])} and {several[^1]}" : items.Single();
}
