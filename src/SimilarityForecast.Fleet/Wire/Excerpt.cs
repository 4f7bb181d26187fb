using System.Runtime.InteropServices;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Packing;

namespace SimilarityForecast.Fleet.Wire;

/// <summary>The stretches of a series that a forecast's neighbors and moments read. A long series, or a pool, would not fit in a message whole.</summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-excerpt")]
internal sealed record Excerpt(
    string Name,
    int Length,
    int FirstEntry,
    string? Zone,
    bool HasGaps,
    bool HasDates,
    (string Name, bool IsKnownAhead, int Length, string[]? Categories)[] Covariates,
    byte[] Data,
    PackedSpacing? Calendar)
{
    /// <summary>The series with every index as it was. Outside the stretches it holds zeros, which nothing reads.</summary>
    public Observations Unpack() => Binary.Read(Data, reader =>
    {
        TimeZoneInfo? zone = ZoneText.Parse(Zone);
        Spacing? calendar = Calendar?.Unpack(zone);
        var series = new Observations(new double[Length], Length)
        {
            Name = Name,
            FirstEntry = FirstEntry,
            Zone = zone,
            Calendar = calendar,
            Spacing = calendar?.OnClock,
            GapStore = HasGaps ? new bool[Length] : null,
            ClockStore = HasDates ? new DateTime[Length] : null,
            EntryStore = HasDates ? new int[Length] : null,
            Covariates = Array.ConvertAll(Covariates, covariate =>
                new Covariate(covariate.Name, covariate.IsKnownAhead, new double[covariate.Length]) { Categories = covariate.Categories }),
        };
        foreach ((int start, int end) in reader.ReadList(() => (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt())))
        {
            reader.ReadRaw(Stretch(series.Store, start, end, Length));
            reader.ReadRaw(Stretch(series.GapStore, start, end, Length));
            reader.ReadRuns(Ticks(Stretch(series.ClockStore, start, end, Length)));
            reader.ReadRuns(Stretch(series.EntryStore, start, end, Length));
            Array.ForEach(series.Covariates, covariate => reader.ReadRaw(Stretch(covariate.Values, start, end, covariate.Values.Length)));
        }

        return series;
    });

    private static Span<T> Stretch<T>(T[]? store, int start, int end, int length) => store is null ? [] : store.AsSpan(Math.Min(start, length)..Math.Min(end, length));

    /// <summary>A date is its ticks and its kind, in one number.</summary>
    private static Span<long> Ticks(Span<DateTime> dates) => MemoryMarshal.Cast<DateTime, long>(dates);

    /// <summary>Collects the stretches of one series.</summary>
    /// <param name="series">The series.</param>
    /// <param name="index">Its place among the forecast's excerpts.</param>
    internal sealed class Builder(Observations series, int index)
    {
        /// <summary>Marking blocks rather than values keeps that cheap for thousands of windows.</summary>
        private const int Block = 32;

        private readonly bool[] _kept = new bool[(series.Covariates.Select(covariate => covariate.Values.Length).Append(series.Length).Max() / Block) + 1];

        public int Index => index;

        /// <summary>Keeps the values from one index up to another, as far as there are any.</summary>
        public void Keep(long start, long end)
        {
            int first = (int)Math.Clamp(start / Block, 0, _kept.Length);
            _kept.AsSpan(first..(int)Math.Clamp((end / Block) + 1, first, _kept.Length)).Fill(true);
        }

        public Excerpt Build() => new(
            series.Name,
            series.Length,
            series.FirstEntry,
            ZoneText.Of(series.Zone),
            series.GapStore is not null,
            series.ClockStore is not null,
            Array.ConvertAll(series.Covariates, covariate =>
                (covariate.Name, covariate.IsKnownAhead, covariate.Values.Length, covariate.Categories?.ToArray())),
            Binary.Write(Write),
            PackedSpacing.Of(series.Calendar));

        private void Write(BinaryWriter writer)
        {
            List<(int Start, int End)> stretches = [];
            for (int start, end = 0; (start = Array.IndexOf(_kept, true, end)) >= 0;)
            {
                end = Array.IndexOf(_kept, false, start) is int next and >= 0 ? next : _kept.Length;
                stretches.Add((start * Block, end * Block));
            }

            writer.WriteList(stretches, stretch =>
            {
                writer.Write7BitEncodedInt(stretch.Start);
                writer.Write7BitEncodedInt(stretch.End);
            });
            foreach ((int start, int end) in stretches)
            {
                writer.WriteRaw<double>(Stretch(series.Store, start, end, series.Length));
                writer.WriteRaw<bool>(Stretch(series.GapStore, start, end, series.Length));
                writer.WriteRuns<long>(Ticks(Stretch(series.ClockStore, start, end, series.Length)));
                writer.WriteRuns<int>(Stretch(series.EntryStore, start, end, series.Length));
                Array.ForEach(series.Covariates, covariate => writer.WriteRaw<double>(Stretch(covariate.Values, start, end, covariate.Values.Length)));
            }
        }
    }
}
