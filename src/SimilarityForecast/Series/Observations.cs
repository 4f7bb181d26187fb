namespace SimilarityForecast.Data;

/// <summary>
/// A series as a model reads it at one origin: a value for every step of the local clock, with its gaps filled and marked. It never
/// changes, and gives no value, of its own or of a past covariate, from after its end.
/// </summary>
internal sealed record Observations
{
    /// <summary>Bare values. The array may be longer, and is not copied.</summary>
    public Observations(double[] values, int length) => (Store, Length) = (values, length);

    public int Length { get; init; }

    public string Name { get; init; } = "";

    /// <summary>The steps of the local clock; null without a frequency.</summary>
    public Spacing? Spacing { get; init; }

    /// <summary>The steps between the user's dates, which differ from those in a zone.</summary>
    public Spacing? Calendar { get; init; }

    public TimeZoneInfo? Zone { get; init; }

    public HolidayCalendar? Holidays { get; init; }

    /// <summary>The covariates, each as far as it is known. Read them through <see cref="Entries"/>.</summary>
    public Covariate[] Covariates { get; init; } = [];

    /// <summary>The number of values before the first negative one, or more than there are.</summary>
    public int NeverNegative { get; init; }

    /// <summary>The arrays behind the series, which may be longer than it.</summary>
    /// <remarks>The gaps are null if there is none, and the clocks and entries without dates.</remarks>
    public double[] Store { get; init; }

    /// <inheritdoc cref="Store"/>
    public bool[]? GapStore { get; init; }

    /// <inheritdoc cref="Store"/>
    public DateTime[]? ClockStore { get; init; }

    /// <inheritdoc cref="Store"/>
    public int[]? EntryStore { get; init; }

    /// <summary>Without dates, the index of the first value in the series that the user gave.</summary>
    public int FirstEntry { get; init; }

    public ReadOnlySpan<double> Values => Store.AsSpan(0, Length);

    public bool HasRegularDates => Spacing is not null && ClockStore is not null;

    /// <summary>The period that the frequency suggests; null if there is none and the values should be asked.</summary>
    public int? Period =>
        Spacing?.Frequency is { Period: <= Internal.Limits.Window } frequency && (frequency.Period > 1 || frequency.Months > 0)
            ? frequency.Period
            : null;

    /// <summary>The names of what the series has beside its values and dates.</summary>
    public IEnumerable<string> Inputs =>
        Covariates.Select(covariate => $"'{covariate.Name}'").Concat(Holidays is null ? [] : ["the holidays"]);

    public bool IsGap(int index) => GapStore is not null && GapStore[index];

    /// <summary>The values of a stretch, with NaN for a gap.</summary>
    public double[] Actual(int start, int end)
    {
        double[] values = Values[start..end].ToArray();
        for (int i = 0; GapStore is not null && i < values.Length; i++)
        {
            values[i] = GapStore[start + i] ? double.NaN : values[i];
        }

        return values;
    }

    /// <summary>A covariate's entries up to the end or, if it is known ahead, some steps further.</summary>
    /// <remarks>NaN is a gap, also where it stops short.</remarks>
    public double[] Entries(Covariate covariate, int start, int ahead) =>
        covariate.Column.Read(start, Length - start + (covariate.IsKnownAhead ? ahead : 0));

    /// <summary>The local times from an index to some steps after the end. Past the year 9999 the last one repeats.</summary>
    public DateTime[] Clocks(int start, int ahead)
    {
        DateTime[] next = Spacing!.After(ClockStore![Length - 1], ahead);
        DateTime last = next.LastOrDefault(ClockStore[Length - 1]);
        return [.. ClockStore.AsSpan(start..Length), .. next, .. Enumerable.Repeat(last, ahead - next.Length)];
    }

    /// <summary>The date of a value as the user's series has it, or null.</summary>
    public DateTime? Timestamp(int index) => ClockStore is null || (uint)index >= Length ? null : Zone.Instant(ClockStore[index]);

    /// <summary>The index of a value in the series that the user gave; for an absent date, that of the next one.</summary>
    public int Entry(int index) => EntryStore is null || (uint)index >= Length ? FirstEntry + index : EntryStore[index];

    /// <summary>The series as it was at an earlier origin.</summary>
    public Observations Take(int length) => length == Length ? this : this with { Length = length };

    /// <summary>Whether a zone's clock can make the model's steps differ from the user's.</summary>
    public bool ClockChanges => Calendar?.Elapses == true;

    /// <summary>The least value that may be forecast.</summary>
    public double Floor(bool allowNegative) => !allowNegative && Length <= NeverNegative ? 0 : double.MinValue;

    /// <summary>The series in the form that a user's predictor reads.</summary>
    public TimeSeries ToTimeSeries(int ahead) => new(Name, Actual(0, Length), ClockStore?[..Length] ?? [], Spacing)
    {
        Holidays = Holidays,
        Sources = Array.ConvertAll(Covariates, own =>
            new CovariateSource(own.Name, own.IsKnownAhead, Entries(own, 0, ahead)) { Categories = own.Categories }),
    };

    /// <summary>The series up to its last known value, back in its zone and without the times that the clock skipped.</summary>
    public TimeSeries ToZonedSeries()
    {
        TimeSeries local = ToTimeSeries(0).Known();
        if (Zone is null)
        {
            return local;
        }

        int[] kept = [.. Enumerable.Range(0, local.Values.Length).Where(i => !ClockChanges || Exists(local.Timestamps[i]))];
        return new(Name, Keep(local.Values), Array.ConvertAll(kept, i => Zone.Instant(local.Timestamps[i])), Calendar)
        {
            Zone = Zone,
            Holidays = Holidays,
            Sources = Array.ConvertAll(local.Sources, source => source with { Values = Keep(source.Values) }),
        };

        bool Exists(DateTime clock) => Zone.Clock(Zone.Instant(clock)) == clock;

        double[] Keep(double[] values) => Array.ConvertAll(kept, i => values[i]);
    }
}
