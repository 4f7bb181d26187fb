using Forecaster.Input;
using SimilarityForecast;
using SimilarityForecast.Data;

namespace Forecaster.Commands;

/// <summary>The coarser periods that --totals asks for.</summary>
internal sealed record Totals(Frequency Every)
{
    private const int MostSteps = 50_000;

    public static Totals? Parse(string? text)
    {
        try
        {
            return text is null ? null : new(Frequency.Parse(text));
        }
        catch (FormatException error)
        {
            throw new Refusal($"--totals: {error.Message}");
        }
    }

    /// <summary>A horizon that was not given, made longer to finish its last period.</summary>
    public int Finishing(int horizon, ReadySeries series)
    {
        if (!series.Filled.HasRegularDates)
        {
            return horizon;
        }

        var periods = new Periods(Every, series.Filled.Zone);
        DateTime date = series.Filled.NextDates(horizon)[^1];
        for (long last = periods.Of(date); horizon < MostSteps && periods.Of(date = series.Filled.Spacing!.Next(date)) == last;)
        {
            horizon++;
        }

        return horizon;
    }

    public Forecast Of(Forecast forecast, CancellationToken cancellationToken)
    {
        try
        {
            return forecast.Timestamps.Length > 0
                ? forecast.Resample(Every, Aggregate.Sum, cancellationToken)
                : throw new Refusal("--totals needs regular dates; give the file some, or make them with --every.");
        }
        catch (ArgumentException error) when (error.ParamName == "every")
        {
            throw new Refusal($"--totals{Refusal.Reason(error)["every".Length..]}");
        }
    }
}
