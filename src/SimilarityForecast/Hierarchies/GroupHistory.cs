using System.Numerics.Tensors;
using SimilarityForecast.Data;

namespace SimilarityForecast.Hierarchies;

/// <summary>The past of a group, as the sum of its items.</summary>
internal static class GroupHistory
{
    /// <summary>
    /// An item's values up to the latest step of any. A gap, or an early end, would otherwise show in every sum as a slump.
    /// </summary>
    /// <param name="item">The item.</param>
    /// <param name="bridge">Its forecast of the steps after its end.</param>
    public static double[] Complete(TimeSeries item, double[] bridge)
    {
        double[] filled = item.Gaps.Count == 0 ? item.Values : item.Fill(item.Period > 1 ? GapFill.SeasonEarlier : GapFill.Linear).Values;
        return bridge.Length == 0 ? filled : [.. filled, .. bridge];
    }

    /// <summary>The group's series, with the mean of each covariate that all of its items have. An item is 0 before its start.</summary>
    /// <param name="group">The group.</param>
    /// <param name="items">All items.</param>
    /// <param name="nodes">Their nodes.</param>
    /// <param name="horizon">The number of steps that covariates must reach.</param>
    public static TimeSeries Of(Group group, AlignedItems items, Node[] nodes, int horizon)
    {
        int first = group.Items.Min(item => items.Starts[item]);
        double[] sums = new double[items.Length - first];
        foreach (int item in group.Items)
        {
            Span<double> own = sums.AsSpan(items.Starts[item] - first);
            TensorPrimitives.Add(own, nodes[item].Complete, own);
        }

        (TimeSeries Series, int Start)[] members = Array.ConvertAll(group.Items, item => (items.Series[item], items.Starts[item] - first));
        TimeSeries any = members[0].Series;
        IEnumerable<CovariateSource?> covariates =
            any.Sources.Select(source => Mean(source, members, sums.Length + (source.IsKnownAhead ? horizon : 0)));
        return new(group.Label, sums, items.Dates.Length == 0 ? [] : items.Dates[first..], items.Spacing)
        {
            Zone = any.Zone,
            Holidays = members.Select(member => member.Series.Holidays).FirstOrDefault(holidays => holidays is not null),
            Sources = [.. covariates.OfType<CovariateSource>()],
        };
    }

    /// <summary>The items' mean of a covariate; null if one lacks it, or if they differ in a category, which has no mean.</summary>
    private static CovariateSource? Mean(CovariateSource like, (TimeSeries Series, int Start)[] members, int length)
    {
        double[] means = new double[length];
        int[] counts = new int[length];
        foreach ((TimeSeries series, int start) in members)
        {
            CovariateSource? own =
                Array.Find(series.Sources, source => (source.Name, source.IsKnownAhead) == (like.Name, like.IsKnownAhead));
            if (own is null || !(own.Categories ?? []).SequenceEqual(like.Categories ?? []))
            {
                return null;
            }

            for (int t = start; t < Math.Min(length, start + own.Values.Length); t++)
            {
                double value = own.Values[t - start];
                if (double.IsNaN(value))
                {
                    continue;
                }

                if (like.Categories is not null && counts[t] > 0 && means[t] != value)
                {
                    return null;
                }

                means[t] += (value - means[t]) / ++counts[t];
            }
        }

        return like with { Values = [.. means.Select((mean, t) => counts[t] > 0 ? mean : double.NaN)] };
    }
}
