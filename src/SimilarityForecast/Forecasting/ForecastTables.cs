using SimilarityForecast.Data;
using SimilarityForecast.Display;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>Lays a <see cref="Forecast"/> out for reading.</summary>
internal static class ForecastTables
{
    private const int NeighborsShown = 5;

    public static IEnumerable<Table> Of(Forecast forecast)
    {
        yield return Steps(forecast);
        if (forecast.Members.Count > 0)
        {
            yield return new Table("Members", "Member", "Weight", "Step 1").AddRows(forecast.Members.Count, i =>
            {
                MemberForecast member = forecast.Members[i];
                return [member.Name, Invariant($"{member.Weight:F3}"), Table.Number(member.Forecast.Values[0])];
            });
        }

        if (forecast.Inputs.Count > 0)
        {
            yield return new Table("Inputs", "Input", "Share").AddRows(
                forecast.Inputs.Count, i => [forecast.Inputs[i].Name, Invariant($"{forecast.Inputs[i].Weight:F3}")]);
        }
    }

    /// <summary>The steps with their baseline and effects.</summary>
    public static Table Of(Forecast forecast, ForecastExplanation why) => Lay("What each input adds", forecast,
    [
        .. ValueColumns(forecast),
        ("Baseline", step => Table.Number(why.Baseline[step])),
        .. why.Effects.Select(effect => (effect.Name, (Func<int, string>)(step => Table.Number(effect.Values[step])))),
    ]);

    private static Table Lay(string caption, Forecast forecast, List<(string Header, Func<int, string> Cell)> columns) =>
        new Table(caption, [.. columns.Select(column => column.Header)])
            .AddRows(forecast.Values.Length, step => [.. columns.Select(column => column.Cell(step))]);

    private static List<(string Header, Func<int, string> Cell)> ValueColumns(Forecast forecast)
    {
        List<(string Header, Func<int, string> Cell)> columns =
        [
            ("Step", step => Invariant($"{step + 1}")),
            ("Value", step => Table.Number(forecast.Values[step])),
        ];
        if (forecast.Timestamps.Length > 0)
        {
            Func<DateTime, string> write = IsoDate.Writer(forecast.Timestamps, forecast.Dates.Zone);
            columns.Insert(1, ("Date", step => write(forecast.Timestamps[step])));
        }

        return columns;
    }

    private static Table Steps(Forecast forecast)
    {
        List<(string Header, Func<int, string> Cell)> columns = ValueColumns(forecast);
        foreach (PredictionInterval band in forecast.Intervals)
        {
            columns.Add((Invariant($"Lower {band.Level * 100:0.###}%"), step => Table.Number(band.Lower[step])));
            columns.Add((Invariant($"Upper {band.Level * 100:0.###}%"), step => Table.Number(band.Upper[step])));
        }

        if (forecast.Explanation.Neighbors is not null && forecast.Neighbors.Any(neighbors => neighbors.Count > 0))
        {
            columns.Add(("Neighbors start at", step => Starts(forecast, forecast.Neighbors[step])));
        }

        return Lay(Caption(forecast), forecast, columns);
    }

    private static string Caption(Forecast forecast) =>
        "Forecast"
        + (forecast.Window is int window ? Invariant($", window {window}") : "")
        + (forecast.Period is int period and > 1 ? Invariant($", period {period}") : "")
        + (forecast.Fallback is string fallback ? $" ({fallback})" : "");

    private static string Starts(Forecast forecast, IReadOnlyList<Neighbor> neighbors)
    {
        Func<DateTime, string> write =
            IsoDate.Writer(neighbors.Select(neighbor => neighbor.Timestamp).OfType<DateTime>(), forecast.Dates.Zone);
        return string.Join(", ", neighbors.Take(NeighborsShown).Select(Start))
            + (neighbors.Count > NeighborsShown ? Invariant($" and {neighbors.Count - NeighborsShown} more") : "");

        string Start(Neighbor neighbor) =>
            (neighbor.Timestamp is DateTime date ? write(date) : Invariant($"{neighbor.Start}")) + neighbor.Series switch
            {
                null => "",
                int series =>
                    forecast.Explanation.Past?.Source(series)?.Name is { Length: > 0 } name ? $" of {name}" : Invariant($" of series {series}"),
            };
    }
}
