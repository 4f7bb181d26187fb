using System.Data;
using System.Diagnostics;
using System.Globalization;
using Parquet.Serialization;
using SimilarityForecast.Data;
using static System.FormattableString;

namespace Speed.Files;

/// <summary>Each source at a quarter of its size and in full, in processes of their own: the time for a row must not grow with the size.</summary>
internal static class Sources
{
    private const int Rows = 1_000_000, Events = 10_000_000;

    private static readonly DateTime Start = new(2020, 1, 1);
    private static readonly string[] Ids = [.. Enumerable.Range(0, 1000).Select(id => Invariant($"product {id}"))];

    private static readonly (string Name, int Size)[] Cases =
    [
        ("CSV", Rows), ("JSON", Rows), ("JSON Lines", Rows), ("Parquet", Rows), ("DbDataReader", Rows), ("a row per day", Rows), ("CSV by the hour", Rows), ("objects", Rows),
        ("FromEvents", Events), ("FromEvents, 1,000 ids", Events), ("FromEvents, shuffled, in a zone", Events), ("Resample", Events),
    ];

    public static int Report(string[] arguments)
    {
        if (arguments is [string name, string count, string file])
        {
            Measure(name, int.Parse(count, CultureInfo.InvariantCulture), file);
            return 0;
        }

        Console.WriteLine("| Source | Rows | Time, s | Time over that of a quarter | Peak memory, MB |\n|---|--:|--:|--:|--:|");
        foreach ((string source, int size) in Cases)
        {
            (double quarter, _) = Launch(source, size / 4);
            (double seconds, double megabytes) = Launch(source, size);
            Console.WriteLine(Invariant($"| {source} | {size:N0} | {seconds:F1} | {seconds / quarter:F1} | {megabytes:F0} |"));
        }

        return 0;
    }

    private static (double Seconds, double Megabytes) Launch(string source, int size)
    {
        string path = Path.GetTempFileName();
        try
        {
            Write(source, size, path);
            return FreshRead.Launch("read-sources", source, Invariant($"{size}"), path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Prints the processor time of a first run, which a busy machine moves less than the clock's.</summary>
    private static void Measure(string source, int size, string path)
    {
        var random = new Random(1);
        using var table = new DataTable { Columns = { { "Time", typeof(DateTime) }, { "Value", typeof(double) } } };
        foreach (Reading reading in Readings(source == "DbDataReader" ? size : 0))
        {
            table.Rows.Add(reading.Time, reading.Value);
        }

        TimeSeries? whole = source == "Resample" ? new("Value", [.. Readings(size).Select(row => row.Value)], [.. Readings(size).Select(row => row.Time)]) : null;
        TimeSpan before = Environment.CpuUsage.TotalTime;
        IReadOnlyList<TimeSeries> series = source switch
        {
            "DbDataReader" => SeriesFile.Read(table.CreateDataReader()).Series,
            "CSV by the hour" => SeriesFile.Read(path, new() { Every = Frequency.Hourly }).Series,
            "objects" => [TimeSeries.From("Value", Readings(size), row => row.Time, row => row.Value)],
            "FromEvents" => [TimeSeries.FromEvents("Value", Readings(size), row => row.Time, row => row.Value, Frequency.Hourly)],
            "FromEvents, 1,000 ids" => TimeSeries.FromEvents(Readings(size), _ => Ids[random.Next(Ids.Length)], row => row.Time, row => row.Value, Frequency.Weekly),
            "FromEvents, shuffled, in a zone" =>
            [
                TimeSeries.FromEvents(
                    "Value", Readings(size), _ => Start.AddMinutes(random.Next(size)), row => row.Value, Frequency.Daily, zone: TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin")),
            ],
            "Resample" => [whole!.Resample(Frequency.Hourly)],
            _ => SeriesFile.Read(path).Series,
        };
        TimeSpan time = Environment.CpuUsage.TotalTime - before;
        Console.WriteLine(Invariant($"{time.TotalSeconds:F3} s {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB {series.Sum(one => one.Values.Length)} values"));
    }

    private static void Write(string source, int size, string path)
    {
        IEnumerable<string> records = Readings(size).Select(row => Invariant($"{{\"Time\": \"{row.Time:s}\", \"Value\": {row.Value}}}"));
        if (source == "Parquet")
        {
            ParquetSerializer.SerializeAsync(Readings(size), path).GetAwaiter().GetResult();
            return;
        }

        File.WriteAllLines(path, source switch
        {
            "CSV" or "CSV by the hour" => Readings(size).Select(row => Invariant($"{row.Time:s},{row.Value}")).Prepend("Time,Value"),
            "JSON" => records.Select((record, i) => (i == 0 ? "[" : ",") + record).Append("]"),
            "JSON Lines" => records,
            "a row per day" => Readings(size).Chunk(24)
                .Select((day, i) => Invariant($"{Start.AddDays(i):yyyy-MM-dd},{string.Join(',', day.Select(row => Invariant($"{row.Value}")))}"))
                .Prepend($"Day,{string.Join(',', Enumerable.Range(0, 24).Select(hour => Invariant($"{hour:00}:00")))}"),
            _ => [],
        });
    }

    private static IEnumerable<Reading> Readings(int count) =>
        Enumerable.Range(0, count).Select(i => new Reading { Time = Start.AddMinutes(i), Value = i * 7919L % 100_000 / 100.0 });

    private sealed class Reading
    {
        public DateTime Time { get; init; }

        public double Value { get; init; }
    }
}
