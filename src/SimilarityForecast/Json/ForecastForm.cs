using System.Text.Json.Serialization;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using static SimilarityForecast.Json.JsonForm;

namespace SimilarityForecast.Json;

/// <summary>A <see cref="Forecast"/> in JSON: its public properties, and then what its methods read. Values alone are enough.</summary>
internal sealed class ForecastForm
{
    public double[]? Values { get; set; }

    public DateTime[]? Timestamps { get; set; }

    public Neighbor[]?[]? Neighbors { get; set; }

    public MomentForm?[]? Moments { get; set; }

    public Share[]? OtherShares { get; set; }

    public Share[]? Inputs { get; set; }

    public double[]? Adjustment { get; set; }

    public IntervalSummary?[]? Intervals { get; set; }

    public Member?[]? Members { get; set; }

    public int? Window { get; set; }

    public int? Period { get; set; }

    public int FilledGaps { get; set; }

    public string? Fallback { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Zone { get; set; }

    /// <inheritdoc cref="ForecastDates.Steps"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int[]? Steps { get; set; }

    /// <summary>Whether its neighbors end at the origin, and are not followed by each step at once.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsDirect { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DistributionForm? Distribution { get; set; }

    /// <summary>The effects that its method stated, by the user's steps.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NamedValues?[]? Effects { get; set; }

    public static ForecastForm Of(Forecast forecast) => new()
    {
        Values = forecast.Values,
        Timestamps = forecast.Timestamps,
        Neighbors = [.. forecast.Neighbors.Select(step => step.ToArray())],
        Moments = [.. forecast.Moments.Select(MomentForm.Of)],
        OtherShares = [.. forecast.OtherShares],
        Inputs = [.. forecast.Inputs],
        Adjustment = forecast.Adjustment,
        Intervals = forecast.Summary().Intervals,
        Members = [.. forecast.Members.Select(one => new Member { Name = one.Name, Weight = one.Weight, Forecast = Of(one.Forecast) })],
        Window = forecast.Window,
        Period = forecast.Period,
        FilledGaps = forecast.FilledGaps,
        Fallback = forecast.Fallback,
        Zone = ZoneText.Of(forecast.Dates.Zone),
        Steps = forecast.Dates.Steps,
        IsDirect = forecast.Explanation.Past?.Iterated == false,
        Distribution = DistributionForm.Of(forecast),
        Effects = forecast.Explanation.Effects is [_, ..] effects
            ? Array.ConvertAll(effects, effect => new NamedValues { Name = effect.Name, Values = forecast.Dates.Pick(effect.Values) })
            : null,
    };

    public Forecast ToForecast()
    {
        double[] values = Needed(Values, nameof(Values));
        ForecastDates dates = ToDates(values.Length);
        PredictionInterval[] bands = Array.ConvertAll(Items(Intervals, nameof(Intervals)), band => ToBand(band, values.Length));
        PastMoment[] moments = Array.ConvertAll(Items(Moments, nameof(Moments)), moment => moment.ToMoment(dates.Zone));
        int modelSteps = Steps is [_, ..] ? Steps.Max() + 1 : values.Length;
        return new Forecast(values)
        {
            Dates = dates,
            FilledGaps = Guard.InRange(FilledGaps, 0, Limits.Length),
            Distribution = bands.Length == 0 ? PredictiveDistribution.None
                : DistributionForm.ToDistribution(Distribution, bands, modelSteps),
            Explanation = ToExplanation(dates, values.Length, modelSteps),
            MomentWeights = Moments is null ? null : new MomentWeights(moments, OtherShares ?? []),
            Notes = Fallback is null ? [] : Array.ConvertAll(Fallback.Split("; "), text => new Note(text)),
        };
    }

    private static T[] ForEachStep<T>(T[]? entries, int steps, string name)
    {
        int count = Needed(entries, name).Length;
        Require(count == steps, $"{name} has {count} entries; it needs one for each of the {steps} steps");
        return entries!;
    }

    private static PredictionInterval ToBand(IntervalSummary band, int steps)
    {
        Require(band.Level is > 0 and < 1, $"A band's Level is {band.Level}, but it must be above 0 and below 1");
        double[] lower = ForEachStep(band.Lower, steps, "A band's Lower");
        double[] upper = ForEachStep(band.Upper, steps, "A band's Upper");
        Require(
            lower.Zip(upper).All(ends => ends.First <= ends.Second),
            $"The band of {band.Level} has a gap, or a Lower bound above its Upper one");
        return new PredictionInterval(band.Level, lower, upper);
    }

    private ForecastDates ToDates(int steps)
    {
        DateTime[] dates = Timestamps is [_, ..] ? ForEachStep(Timestamps, steps, nameof(Timestamps)) : [];
        int late = SpacingDetector.FirstNotRising(dates);
        Require(late < 0, $"Timestamps does not rise at index {late}; each date must be later than the one before");
        if (Steps is not null)
        {
            Array.ForEach(ForEachStep(Steps, steps, nameof(Steps)), step => Guard.InRange(step, 0, Limits.Horizon - 1, "Each of Steps"));
        }

        TimeZoneInfo? zone = Zone is null ? null : ZoneForm.Parse(Zone);
        return new ForecastDates(Array.ConvertAll(dates, date => zone.Interpret(date)), zone, Steps);
    }

    private Explanation ToExplanation(ForecastDates dates, int steps, int modelSteps)
    {
        Neighbor[][]? neighbors = Neighbors is null ? null : ForEachStep(Items(Neighbors, nameof(Neighbors)), steps, nameof(Neighbors));
        return new Explanation
        {
            Neighbors = neighbors is null ? null : ByModelStep(neighbors, []),
            Past = new Past(new Observations([], 0)) { Iterated = !IsDirect },
            Members = Array.ConvertAll(Items(Members, nameof(Members)), member => member.ToMember(steps)),
            Inputs = Inputs ?? [],
            Adjustment = Adjustment is [_, ..] ? ForEachStep(Adjustment, steps, nameof(Adjustment)) : [],
            Effects = Array.ConvertAll(Items(Effects, nameof(Effects)), effect =>
                (Needed(effect.Name, "An effect's Name"), ByModelStep(ForEachStep(effect.Values, steps, "An effect's Values"), 0))),
            Window = Window is int window ? Guard.InRange(window, 1, Limits.Window, nameof(Window)) : null,
            Period = Period is int period ? Guard.InRange(period, 1, Limits.Length, nameof(Period)) : null,
        };

        T[] ByModelStep<T>(T[] entries, T none)
        {
            T[] placed = [.. Enumerable.Repeat(none, modelSteps)];
            for (int step = 0; step < steps; step++)
            {
                placed[dates.ModelStep(step)] = entries[step];
            }

            return placed;
        }
    }

    internal sealed class Member
    {
        public string? Name { get; set; }

        public double Weight { get; set; }

        public ForecastForm? Forecast { get; set; }

        public MemberForecast ToMember(int steps)
        {
            Forecast forecast = Needed(Forecast, "A member's Forecast").ToForecast();
            ForEachStep(forecast.Values, steps, "A member's Values");
            return new MemberForecast(Needed(Name, "A member's Name"), Weight, forecast);
        }
    }

    internal sealed class NamedValues
    {
        public string? Name { get; set; }

        public double[]? Values { get; set; }
    }
}
