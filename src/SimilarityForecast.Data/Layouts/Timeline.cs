using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Dating;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;


namespace SimilarityForecast.Data.Layouts;

/// <summary>Some of a table's entries in date order. Every series that shares those entries is built on it.</summary>
internal sealed class Timeline
{
    private static readonly DatePrecision[] Lengths = [DatePrecision.Month, DatePrecision.Quarter, DatePrecision.Half, DatePrecision.Year];

    private readonly DateTime[] _distinct = [];
    private readonly Spacing? _spacing;
    private readonly string _suffix = "";
    private readonly bool _asWritten;
    private readonly RepeatedDates _repeats;
    private readonly TimeZoneInfo? _zone;
    private int[] _entries;
    private DateTime[] _sorted = [];
    private bool _keepsLastOffset, _isInOrder;

    private Timeline(int[] entries) => _entries = entries;

    private Timeline(int[] entries, DateRun dates, string suffix, Func<int, int> lineOf, Func<int, bool> hasValue, ReadContext context)
    {
        (_entries, _suffix, _repeats, _zone) = (entries, suffix, context.Options.RepeatedDates, context.Options.Zone);

        // A table that is one series in order lends its arrays as they are.
        _asWritten = _zone is null && entries.Length == dates.Count && entries[0] == 0 && entries[^1] == dates.Count - 1 && SpacingDetector.FirstNotRising(dates.Dates) < 0;
        _sorted = _asWritten ? dates.Dates : Array.ConvertAll(entries, entry => dates.Dates[entry]);
        if (_sorted[0].Kind == DateTimeKind.Unspecified
            && (_zone is not null || (context.Options is { Every: null, RepeatedDates: RepeatedDates.Refuse } && SpacingDetector.FirstNotRising(_sorted) >= 0)))
        {
            FollowClock(lineOf, hasValue, context);
        }

        if (SpacingDetector.FirstNotRising(_sorted) >= 0)
        {
            _entries = [.. _entries];
            Sort(lineOf, context);
        }

        int repeat = SpacingDetector.FirstNotRising(_sorted);
        if (repeat >= 0 && _repeats == RepeatedDates.Refuse && context.Options.Every is not null)
        {
            _distinct = _sorted;
            return;
        }

        if (repeat >= 0 && _repeats == RepeatedDates.Refuse)
        {
            throw new SeriesFileException(
                $"the date {IsoDate.Format(_keepsLastOffset ? dates.Dates[_entries[repeat]] : _sorted[repeat], _zone)} is repeated from {context.Place(lineOf(_entries[repeat - 1]))}. "
                + Advice(repeat),
                lineOf(_entries[repeat]),
                nameof(RepeatedDates));
        }

        _distinct = repeat < 0 ? _sorted : SpacingDetector.SortedDistinct(_sorted).ToArray();
        _spacing = SpacingDetector.Detect(_distinct, _zone);
    }

    /// <summary>Indexes into the values, oldest first.</summary>
    public int[] Entries => _entries;

    /// <summary>One timeline, or one for each of months, quarters and years where a table lists them together.</summary>
    /// <param name="entries">Indexes into the dates and the values, in the file's order.</param>
    /// <param name="dates">Null for a table without dates. An entry that has no date is left out.</param>
    /// <param name="lineOf">The line of an entry.</param>
    /// <param name="hasValue">Whether an entry has a value in any series.</param>
    /// <param name="context">The read.</param>
    public static Timeline[] Of(int[] entries, DateRun? dates, Func<int, int> lineOf, Func<int, bool> hasValue, ReadContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (dates is null)
        {
            return [new Timeline(entries)];
        }

        DatePrecision Length(int entry) => dates.Precisions[entry] == DatePrecision.Day ? DatePrecision.Month : dates.Precisions[entry];
        DatePrecision[] lengths = Array.FindAll(Lengths, length => Array.Exists(entries, entry => Length(entry) == length));
        if (lengths.Length > 1 && context.IsFirst("mixed"))
        {
            context.Warn(0, "The dates name stretches of different lengths, such as years and quarters. Each length is a series of its own.");
        }

        return Array.ConvertAll(lengths, length => new Timeline(
            Array.TrueForAll(entries, entry => Length(entry) == length) ? entries : Array.FindAll(entries, entry => Length(entry) == length),
            dates,
            length == lengths[0] ? "" : length switch { DatePrecision.Year => " (yearly)", DatePrecision.Half => " (half-yearly)", _ => " (quarterly)" },
            lineOf,
            hasValue,
            context));
    }

    /// <summary>The series of a run of values that is indexed like the dates.</summary>
    public TimeSeries Build(string name, double[] values, IReadOnlyList<string>? categories = null)
    {
        // The codes of categories have no sum and no mean.
        RepeatedDates rule = categories is null || _repeats == RepeatedDates.First ? _repeats : RepeatedDates.Last;
        double[] ordered = _asWritten ? values
            : _sorted.Length == _distinct.Length ? Array.ConvertAll(_entries, entry => values[entry])
            : Merged(values, rule);
        return new(name + _suffix, ordered, _distinct, _spacing)
        {
            Zone = _zone,
            KeepsLastOffset = _keepsLastOffset,
            Categories = categories,
        };
    }

    /// <summary>Takes local times through the changes of their clock, which only the file's order shows.</summary>
    private void FollowClock(Func<int, int> lineOf, Func<int, bool> hasValue, ReadContext context)
    {
        bool newestFirst = _sorted[^1] < _sorted[0];
        (int[] entries, DateTime[] dates) = newestFirst ? (Enumerable.Reverse(_entries).ToArray(), Enumerable.Reverse(_sorted).ToArray()) : (_entries, _sorted);

        // A file that is sorted by local time mixes the two passes of an hour, which is no slip.
        _isInOrder = dates.Zip(dates.Skip(1)).All(pair => pair.First <= pair.Second);
        var changes = new ClockChanges(dates, i => hasValue(entries[i]), i => lineOf(entries[i]));
        if (_zone is not null)
        {
            changes.ToInstants(_zone, isLog: context.Options.Every is not null);
        }

        if (_zone is not null || (_keepsLastOffset = changes.ToLastOffset(context)))
        {
            (_entries, _sorted) = ([.. entries.Where((_, i) => !changes.Skipped.Contains(i))], [.. dates.Where((_, i) => !changes.Skipped.Contains(i))]);
        }
    }

    private void Sort(Func<int, int> lineOf, ReadContext context)
    {
        // Newest first is ordinary, and so is a second block of years; a lone date out of place may be a slip.
        int turn = Enumerable.Range(1, _sorted.Length - 1).FirstOrDefault(i => _sorted[^1] > _sorted[0] ? _sorted[i] < _sorted[i - 1] : _sorted[i] > _sorted[i - 1], -1);
        if (turn >= 0 && !_isInOrder && context.Options.Every is null && lineOf(_entries[turn]) > 0 && context.IsFirst("order"))
        {
            context.Warn(lineOf(_entries[turn]), $"{IsoDate.Format(_sorted[turn], _zone)} is out of order after {IsoDate.Format(_sorted[turn - 1], _zone)}. The values were sorted by date.");
        }

        if (turn < 0 && _sorted[^1] < _sorted[0])
        {
            Array.Reverse(_sorted);
            Array.Reverse(_entries);
        }
        else
        {
            Array.Sort(_sorted, _entries);
        }

        // Entries of one date keep the file's order.
        foreach ((int start, int end) in Runs().Where(run => run.End - run.Start > 1))
        {
            Array.Sort(_entries, start, end - start);
        }
    }

    private double[] Merged(double[] values, RepeatedDates rule) =>
    [
        .. Runs().Select(run => _entries[run.Start..run.End].Select(entry => values[entry]).Where(double.IsFinite).ToArray())
        .Select(known => rule switch
        {
            _ when known.Length == 0 => double.NaN,
            RepeatedDates.First => known[0],
            RepeatedDates.Last => known[^1],
            RepeatedDates.Sum => known.Sum(),
            _ => known.Average(),
        }),
    ];

    /// <summary>The stretches of entries with the same date.</summary>
    private IEnumerable<(int Start, int End)> Runs()
    {
        for (int start = 0, end = 1; end <= _sorted.Length; end++)
        {
            if (end == _sorted.Length || _sorted[end] != _sorted[start])
            {
                yield return (start, end);
                start = end;
            }
        }
    }

    /// <summary>Where a whole run of dates comes again, adding up its values would mix two series.</summary>
    private string Advice(int repeat)
    {
        (int earlier, int later) = (_entries[repeat - 1], _entries[repeat]);
        bool startsOver = later - earlier > 1 && repeat + 2 < _sorted.Length && _sorted[repeat + 1] == _sorted[repeat + 2]
            && _entries[repeat + 2] - _entries[repeat + 1] == later - earlier;
        return startsOver
            ? "The dates start over there. If another table starts, put its own header or title above it; "
                + "if a column tells the series apart, set IdColumns. "
                + "If the rows are the same readings again, set RepeatedDates to First or Last. "
                + "Only if each row is an event of one kind, such as a sale, set Every and Aggregate."
            : "Set RepeatedDates to First, Last, Sum or Mean, or IdColumns if the rows belong to different series. "
                + "For a log of events, set Every and Aggregate.";
    }
}
