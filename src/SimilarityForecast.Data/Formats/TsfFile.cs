using System.Globalization;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Formats;

/// <summary>Reads the Monash archive's format: "@" lines, then a line per series with its attributes and values.</summary>
internal sealed class TsfFile(ReadContext context)
{
    private readonly List<(string Name, string Type)> _attributes = [];
    private Frequency? _frequency;

    public static bool Recognizes(string sample) =>
        sample.Split('\r', '\n').Any(line => line.Trim().Equals("@data", StringComparison.OrdinalIgnoreCase));

    public static List<TimeSeries> Read(TextSource text, ReadContext context) => new TsfFile(context).ReadAll(text);

    private static Frequency? FrequencyNamed(string name) => name.ToLowerInvariant().Split('_') switch
    {
        ["yearly"] => Frequency.Yearly,
        ["quarterly"] => Frequency.Quarterly,
        ["monthly"] => Frequency.Monthly,
        ["weekly"] => Frequency.Weekly,
        ["daily"] => Frequency.Daily,
        ["hourly"] => Frequency.Hourly,
        ["half", "hourly"] => Frequency.OfTicks(30 * TimeSpan.TicksPerMinute),
        ["minutely"] => Frequency.OfTicks(TimeSpan.TicksPerMinute),
        [var count, var unit and ("seconds" or "minutes" or "hours")] when ushort.TryParse(count, CultureInfo.InvariantCulture, out ushort steps) && steps > 0 =>
            Frequency.OfTicks(steps * (unit == "seconds" ? TimeSpan.TicksPerSecond : unit == "minutes" ? TimeSpan.TicksPerMinute : TimeSpan.TicksPerHour)),
        _ => null,
    };

    private List<TimeSeries> ReadAll(TextSource text)
    {
        using StreamReader reader = text.Open();
        List<TimeSeries> series = [];
        bool inData = false;
        long values = 0;
        for (int line = 1; reader.ReadLine()?.Trim() is string row; line++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (row is "" or ['#', ..] or ['\u001A'])
            {
                continue;
            }

            if (inData)
            {
                Grid.CheckSize(values += row.AsSpan().Count(',') + 1);
                series.Add(ReadSeries(row, line, series.Count));
            }
            else
            {
                inData = ReadTag(row, line);
            }
        }

        return series.Count > 0 ? series : throw new SeriesFileException("The .tsf file has no series after @data.");
    }

    /// <summary>Reads an "@" line, and tells whether it is the last.</summary>
    private bool ReadTag(string row, int line)
    {
        switch (row.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            case ["@data"]:
                return true;
            case ["@attribute", var name, var type]:
                _attributes.Add((name, type));
                break;
            case ["@frequency", var name] when (_frequency = FrequencyNamed(name)) is null:
                context.Warn(line, $"the frequency {ReadContext.Quote(name)} is not known, so the series have no dates.");
                break;
            case [not ['@', ..], ..]:
                context.Skip(line, () => $"{ReadContext.Quote(row)} is neither a comment nor a tag, and was skipped.");
                break;
        }

        return false;
    }

    private TimeSeries ReadSeries(string row, int line, int index)
    {
        string[] fields = row.Split(':');
        if (fields.Length != _attributes.Count + 1)
        {
            throw new SeriesFileException(Invariant($"a .tsf series needs {_attributes.Count} attributes and its values, split by colons, but this has {fields.Length} parts."), line);
        }

        int named = _attributes.FindIndex(attribute => attribute.Type == "string");
        int dated = _attributes.FindIndex(attribute => attribute.Type == "date");
        string name = named >= 0 ? fields[named].Trim() : Invariant($"Series {index + 1}");
        double[] values = ReadValues(fields[^1].AsSpan().TrimEnd(','), line);
        if (dated < 0 || _frequency is null)
        {
            return new TimeSeries(name, values, [], _frequency is null ? null : new Spacing(_frequency));
        }

        if (!DateText.TryParse(fields[dated].Trim(), DateOrder.YearFirst, out WrittenDate start))
        {
            throw new SeriesFileException($"{ReadContext.Quote(fields[dated])} is not a date such as 2020-01-31 00-00-00.", line);
        }

        bool monthEnd = start.Clock.AddDays(1).Day == 1;
        var spacing = new Spacing(_frequency, monthEnd ? 31 : start.Clock.Day);
        return new TimeSeries(name, values, Dates(start.Clock, spacing, values.Length, line), spacing);
    }

    private double[] ReadValues(ReadOnlySpan<char> text, int line)
    {
        double[] values = new double[text.Count(',') + 1];
        for (int i = 0; i < values.Length; i++)
        {
            int end = i + 1 < values.Length ? text.IndexOf(',') : text.Length;
            ReadOnlySpan<char> cell = text[..end].Trim();
            WrittenNumber number = NumberText.Parse(cell);
            values[i] = number.Form == NumberForm.None ? double.NaN : number.Value;
            if (number.Form == NumberForm.None && !CellKinds.IsGap(cell))
            {
                string quoted = ReadContext.Quote(cell);
                context.Skip(line, () => $"{quoted} is not a number, and was read as a gap.");
            }

            text = text[Math.Min(end + 1, text.Length)..];
        }

        return values;
    }

    private DateTime[] Dates(DateTime start, Spacing spacing, int count, int line)
    {
        if (spacing.Steps(start, DateTime.MaxValue) <= count)
        {
            context.Skip(line, () => "the series runs past the year 9999, so it has no dates.");
            return [];
        }

        var dates = new DateTime[count];
        for (int i = 0; i < count; i++)
        {
            dates[i] = i == 0 ? start : spacing.Next(dates[i - 1]);
        }

        return dates;
    }
}
