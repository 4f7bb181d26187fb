using SimilarityForecast.Data;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>
/// Splits a forecast into the effects of its inputs, which its method states, and those of its seasons, which are read from the rest.
/// </summary>
internal static class EffectSplit
{
    /// <summary>The effects by the user's steps, largest first.</summary>
    public static Effect[] Of(Forecast forecast)
    {
        Explanation explanation = forecast.Explanation;
        if (explanation.Split is { } known)
        {
            return Array.ConvertAll(known, effect => new Effect(effect.Name, [.. effect.Values]));
        }

        List<Effect> effects = explanation.Basis is { } basis ? Reconciled(forecast, basis.Value) : Inputs(forecast);
        if (explanation is { Basis: null, Past.Series: { Length: > 0 } series })
        {
            double shorter = 1;
            foreach ((string name, double steps) in SeasonsOf(explanation, series))
            {
                double[] rest = Less(forecast.Values, effects);
                effects.Add(new(name, SeasonEffect.Of(rest, series.Values, forecast.Dates, steps, (int)Math.Round(shorter))));
                shorter = steps;
            }
        }

        return [.. effects.OrderByDescending(effect => effect.Size)];
    }

    /// <summary>What is left of some values without effects.</summary>
    public static double[] Less(double[] values, IReadOnlyList<Effect> effects) =>
        [.. values.Select((value, step) => value - effects.Sum(effect => effect.Values[step]))];

    /// <summary>The effects that the method states, or else those of its members by their weights.</summary>
    private static List<Effect> Inputs(Forecast forecast)
    {
        if (forecast.Explanation.Effects.Length > 0)
        {
            return [.. forecast.Explanation.Effects.Select(effect => new Effect(effect.Name, [.. forecast.Dates.Pick(effect.Values)]))];
        }

        return
        [
            .. from member in forecast.Members
               from effect in Inputs(member.Forecast)
               group (member.Weight, effect.Values) by effect.Name into parts
               select new Effect(parts.Key, [.. forecast.Values.Select((_, step) => parts.Sum(part => part.Weight * part.Values[step]))]),
        ];
    }

    private static List<Effect> Reconciled(Forecast forecast, Forecast basis)
    {
        Range steps = ^forecast.Values.Length..;
        return
        [
            .. Of(basis).Select(effect => new Effect(effect.Name, effect.Values[steps])),
            new("reconciliation", [.. forecast.Values.Zip(basis.Values[steps], (reconciled, own) => reconciled - own)]),
        ];
    }

    private static (string Name, double Steps)[] SeasonsOf(Explanation explanation, Observations series) => explanation switch
    {
        { Seasons: [_, ..] seasons } => seasons,
        { Period: int period and > 1 } => [(Name(period, series.Spacing?.Frequency), period)],
        _ => explanation.Members.OrderByDescending(member => member.Weight)
            .Select(member => SeasonsOf(member.Forecast.Explanation, series))
            .FirstOrDefault(seasons => seasons.Length > 0) ?? [],
    };

    private static string Name(int period, Frequency? frequency) => frequency switch
    {
        not null when period == frequency.StepsInWeek => "season: week",
        not null when period == frequency.Period && frequency.Length > TimeSpan.TicksPerDay => "season: year",
        not null when period == frequency.Period && frequency.Ticks >= TimeSpan.TicksPerMinute => "season: day",
        _ => Invariant($"season: {period} steps"),
    };
}
