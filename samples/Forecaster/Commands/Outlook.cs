using SimilarityForecast;
using SimilarityForecast.Display;

namespace Forecaster.Commands;

/// <summary>The total and the peak of a forecast's whole horizon.</summary>
internal sealed record Outlook(int Steps, Distribution Total, Distribution Peak, double[] Levels)
{
    /// <summary>The outlook; null without intervals, for one step, and past the steps that scenarios take.</summary>
    public static Outlook? Of(Forecast forecast)
    {
        if (forecast.Intervals.Count == 0 || forecast.Values.Length is 1 or > Scenarios.MostSteps)
        {
            return null;
        }

        Scenarios futures = forecast.Simulate();
        return new(forecast.Values.Length, futures.Total(), futures.Peak(), [.. forecast.Intervals.Select(band => band.Level)]);
    }

    public string Sentence() =>
        $"With a chance of {Levels[0] * 100:0.###}% each, the total of all {Steps} steps is {Range(Total)}, and their peak {Range(Peak)}.";

    public Table ToTable() => new Table(
        $"Over all {Steps} steps",
        ["", "Mean", "Median", .. Levels.SelectMany(level => (string[])[$"Lower {level * 100:0.###}%", $"Upper {level * 100:0.###}%"])])
        .Add(Row("Total", Total))
        .Add(Row("Peak", Peak));

    /// <summary>A level that rounds to 1 has the same paths as its ends as any other above 99.9%.</summary>
    private static double[] Ends(Distribution distribution, double level) =>
        [distribution.Quantile((1 - level) / 2), distribution.Quantile(Math.Min((1 + level) / 2, Math.BitDecrement(1.0)))];

    private string Range(Distribution distribution) =>
        string.Join(" to ", Ends(distribution, Levels[0]).Select(Sentences.Number).Distinct());

    private string[] Row(string name, Distribution distribution) =>
    [
        name,
        Table.Number(distribution.Mean),
        Table.Number(distribution.Quantile(0.5)),
        .. Levels.SelectMany(level => Ends(distribution, level)).Select(Table.Number),
    ];
}
