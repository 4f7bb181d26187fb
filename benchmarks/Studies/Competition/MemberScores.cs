using SimilarityForecast;
using Studies.Frame;
using static Studies.Frame.ResultTable;

namespace Studies.Competition;

/// <summary>What each member of AutoKnn adds.</summary>
internal static class MemberScores
{
    public static ResultTable Table() => new("What each member adds, with the pool", "Set", "Member", "Mean weight", "MASE alone", "MASE without it");

    /// <summary>A member is left out by sharing its weight among the rest. Where a member took no part, the whole committee stands in.</summary>
    public static void Add(ResultTable table, CompetitionSet set, Forecast[] forecasts)
    {
        foreach (string name in forecasts.SelectMany(forecast => forecast.Members).Select(member => member.Name).Distinct())
        {
            table.Add(
                set.Name,
                name,
                Fixed(forecasts.Average(forecast => forecast.Members.Where(member => member.Name == name).Sum(member => member.Weight)), 2),
                Fixed(Mase(set, forecasts, member => member == name), 3),
                Fixed(Mase(set, forecasts, member => member != name), 3));
        }
    }

    /// <summary>The MASE of the weighted mean of some of the members.</summary>
    public static double Mase(CompetitionSet set, Forecast[] forecasts, Func<string, bool> counts) => set.Mean((series, i) =>
    {
        MemberForecast[] members = [.. forecasts[i].Members.Where(member => counts(member.Name))];
        double total = members.Sum(member => member.Weight);
        return CompetitionSet.Mase(series, members.Length == 0
            ? forecasts[i].Values
            : [.. Enumerable.Range(0, series.Horizon).Select(step => members.Sum(member => member.Weight / total * member.Forecast.Values[step]))]);
    });
}
