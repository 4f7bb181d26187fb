using SimilarityForecast.Data;

namespace SimilarityForecast.Hierarchies;

/// <summary>A hierarchy's items on one row of steps, from the earliest value of any to the latest.</summary>
internal sealed class AlignedItems
{
    /// <summary>Fewer dates than this fit some frequency by chance, so a new item is not held to the one that it shows.</summary>
    private const int DatesForFrequency = 6;

    private const string Argument = "items";

    /// <exception cref="ArgumentException">An item is refused.</exception>
    public AlignedItems(TimeSeries[] items)
    {
        Array.ForEach(items, item => TimeSeries.Checked(item, Argument));
        if (items.GroupBy(item => item.Name).FirstOrDefault(same => same.Skip(1).Any()) is { } twins)
        {
            throw new ArgumentException($"items holds '{twins.Key}' more than once; give each item a name of its own.", Argument);
        }

        Given = items;
        TimeSeries longest = items.MaxBy(item => (item.HasRegularDates, item.Timestamps.Length))!;
        TimeSeries[] regular = Array.ConvertAll(items, item => InStepWith(longest, item.Detached()).Regular());
        Series = Array.ConvertAll(regular, item => item.Known());
        Spacing = longest.Spacing;
        if (longest.Timestamps.Length == 0)
        {
            int rows = regular.Max(item => item.Values.Length);
            long[] starts =
                Array.ConvertAll(regular, item => (long)rows - item.Values.Length + Array.FindIndex(item.Values, double.IsFinite));
            (Starts, Length) = Place(starts);
            return;
        }

        DateTime first = Series.Min(item => item.Timestamps[0]);
        (Starts, Length) = Place(Array.ConvertAll(Series, item => Spacing!.Steps(first, item.Timestamps[0])));
        Dates = [first, .. Spacing!.After(first, Length - 1)];
        for (int item = 0; item < items.Length; item++)
        {
            CheckDates(item);
        }
    }

    /// <summary>The items as the user gave them.</summary>
    public TimeSeries[] Given { get; }

    /// <summary>Each item from its first value to its last, with an entry for every step.</summary>
    public TimeSeries[] Series { get; }

    /// <summary>The step of each item's first value.</summary>
    public int[] Starts { get; }

    public int Length { get; }

    /// <summary>The date of each step, or none.</summary>
    public DateTime[] Dates { get; } = [];

    public Spacing? Spacing { get; }

    /// <summary>The number of steps between an item's last value and the latest of any.</summary>
    public int Lag(int item) => Length - Starts[item] - Series[item].Values.Length;

    private static TimeSeries InStepWith(TimeSeries longest, TimeSeries item)
    {
        string? fault = item switch
        {
            { Timestamps: [] } when longest.Timestamps.Length > 0 => $"has no dates, but '{longest.Name}' has; date all items or none",
            { Timestamps: [] } => null,
            _ when longest.Spacing is null => "has no regular dates; resample the items to one frequency",
            _ when item.Zone?.Id != longest.Zone?.Id =>
                $"is in {item.Zone?.Id ?? "no zone"}, but '{longest.Name}' in {longest.Zone?.Id ?? "none"}; put all items in one zone",
            { Frequency: { } own } when own != longest.Frequency && (item.Timestamps.Length >= DatesForFrequency || IsFiner(own)) =>
                $"is {own}, but '{longest.Name}' is {longest.Frequency}; resample the items to one frequency",
            _ => null,
        };
        return fault is not null ? throw Refusal(item, fault)
            : item.Frequency == longest.Frequency ? item
            : new(item, item.Values, item.Timestamps, longest.Spacing);

        bool IsFiner(Frequency own) => own.Length < longest.Frequency!.Length;
    }

    private static ArgumentException Refusal(TimeSeries item, string fault, string argument = Argument) =>
        new($"{argument} holds '{item.Name}', which {fault}.", argument);

    private (int[] Starts, int Length) Place(long[] starts)
    {
        long first = starts.Min(), length = starts.Select((start, item) => start + Series[item].Values.Length).Max() - first;
        return length <= Internal.Limits.Length
            ? (Array.ConvertAll(starts, start => (int)(start - first)), (int)length)
            : throw Refusal(
                Series[Array.IndexOf(starts, first)], $"starts over {Internal.Limits.Length} steps before the last item ends; cut it");
    }

    private void CheckDates(int item)
    {
        DateTime[] own = Series[item].Timestamps;
        for (int i = 0, step = Starts[item]; i < own.Length; i++, step++)
        {
            if (step >= Dates.Length || (Dates[step] != own[i] && !Spacing!.Matches(Dates[step], own[i])))
            {
                TimeZoneInfo? zone = Series[item].Zone;
                throw Refusal(
                    Series[item],
                    $"has the date {IsoDate.Format(own[i], zone)}, but the items are {Spacing!.Frequency} "
                    + $"from {IsoDate.Format(Dates[0], zone)}; resample them to the same dates");
            }
        }
    }
}
