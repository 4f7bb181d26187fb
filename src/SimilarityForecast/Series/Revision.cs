using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>A copy of a live series that takes late and corrected readings.</summary>
internal sealed class Revision
{
    private readonly TimeSeries _series;
    private readonly bool _correct;
    private readonly string _argument;
    private readonly List<DateTime> _dates;
    private readonly List<double> _values;
    private readonly List<double>[] _entries;
    private readonly CovariateSource[] _sources;

    /// <param name="series">The live series, which has dates.</param>
    /// <param name="correct">Whether a reading may replace a known value.</param>
    /// <param name="argument">What an error calls the readings.</param>
    public Revision(LiveSeries series, bool correct, string argument)
    {
        (_series, _correct, _argument) = (series.ToTimeSeries(), correct, argument);
        _dates = [.. _series.Timestamps];
        _values = [.. _series.Values];
        _sources = [.. _series.Sources];
        _entries = Array.ConvertAll(_sources, source => source.Values.ToList());
    }

    /// <summary>Whether a reading may lie between the series' steps, because those are still a guess.</summary>
    public bool IsStepOpen { get; init; }

    /// <summary>Whether any reading brought something new.</summary>
    public bool HasChanged { get; private set; }

    /// <summary>Takes in the first rows of aligned readings, with their covariates' entries.</summary>
    /// <param name="readings">The readings, with their covariates by position and in the series' codes.</param>
    /// <param name="count">The number of rows, none of which lies after the last known value.</param>
    public void Apply(TimeSeries readings, int count)
    {
        int[] rows = new int[count];
        for (int i = 0; i < count; i++)
        {
            rows[i] = RowOf(readings.Timestamps[i]);
            if (!double.IsNaN(readings.Values[i]) || _correct)
            {
                Write(_values, rows[i], readings.Values[i], _correct, "");
            }
        }

        foreach (CovariateSource source in readings.Sources)
        {
            Apply(source, rows, isWhole: count == readings.Values.Length);
        }
    }

    /// <summary>The series with the readings.</summary>
    public TimeSeries ToTimeSeries()
    {
        DateTime[] dates = [.. _dates];
        bool hasNewDates = dates.Length > _series.Timestamps.Length;
        Spacing? spacing = hasNewDates && IsStepOpen ? SpacingDetector.Detect(dates, _series.Zone) : _series.Spacing;
        return new TimeSeries(_series, [.. _values], dates, spacing)
        {
            Sources = [.. _sources.Select((source, i) => source with { Values = [.. _entries[i]] })],
        };
    }

    /// <param name="source">A covariate of the readings.</param>
    /// <param name="rows">The row of each reading.</param>
    /// <param name="isWhole">Whether no later reading follows, so that the covariate's future belongs to these.</param>
    private void Apply(CovariateSource source, int[] rows, bool isWhole)
    {
        int index = Array.FindIndex(_sources, own => own.Name == source.Name);
        _sources[index] = _sources[index] with { Categories = source.Categories };

        // A future that was sent with an older reading than the newest is itself older than the stored one, so a retry undoes nothing.
        bool isNewest = !isWhole || rows[^1] >= _values.FindLastIndex(double.IsFinite);
        int count = isWhole ? source.Values.Length : Math.Min(rows.Length, source.Values.Length);
        for (int i = 0; i < count; i++)
        {
            bool isFuture = i >= rows.Length;
            int row = isFuture ? rows[^1] + 1 + i - rows.Length : rows[i];
            double stored = row < _entries[index].Count ? _entries[index][row] : double.NaN;
            if (double.IsNaN(source.Values[i]) || (isFuture && !isNewest && !double.IsNaN(stored)))
            {
                continue;
            }

            // Until its date has a value, an entry that is known ahead is a plan or a forecast, which a newer one replaces.
            bool isProvisional = source.IsKnownAhead && (isFuture || WasGap(_dates[row]));
            Write(_entries[index], row, source.Values[i], _correct || isProvisional, $" of the covariate '{source.Name}'");
        }
    }

    private bool WasGap(DateTime date) =>
        Array.BinarySearch(_series.Timestamps, date) is var row && (row < 0 || double.IsNaN(_series.Values[row]));

    private void Write(List<double> column, int row, double value, bool mayReplace, string whose)
    {
        column.AddRange(Enumerable.Repeat(double.NaN, Math.Max(0, row + 1 - column.Count)));
        if (column[row].Equals(value))
        {
            return;
        }

        if (!mayReplace && !double.IsNaN(column[row]))
        {
            throw Refusal(
                Invariant($"gives {value} for {Text(_dates[row])}{whose}, but the model holds {column[row]} there; ")
                + "pass correct: true to replace it");
        }

        column[row] = value;
        HasChanged = true;
    }

    /// <summary>The row of a date. Where the series has no fixed steps, a new date gets a new row.</summary>
    private int RowOf(DateTime date)
    {
        int found = _dates.BinarySearch(date);
        if (found >= 0)
        {
            return found;
        }

        int next = ~found;
        for (int row = Math.Max(0, next - 1); row <= next && row < _dates.Count; row++)
        {
            if (_series.Spacing?.Matches(_dates[row], date) == true)
            {
                return row;
            }
        }

        if (next == 0)
        {
            throw Refusal($"has the date {Text(date)}, but the model's history begins with {Text(_dates[0])}; give no earlier one");
        }

        if (_series.Spacing is not null && !IsStepOpen)
        {
            string steps = $"one of the series' steps ({_series.Frequency})";
            throw Refusal($"has the date {Text(date)}, but it must be {steps}, such as {Text(_dates[next - 1])}");
        }

        _dates.Insert(next, date);
        _values.Insert(next, double.NaN);
        foreach (List<double> entries in _entries)
        {
            entries.Insert(Math.Min(next, entries.Count), double.NaN);
        }

        return next;
    }

    private string Text(DateTime date) => IsoDate.Format(date, _series.Zone);

    private ArgumentException Refusal(string fault) => new($"{_argument} {fault}.", _argument);
}
