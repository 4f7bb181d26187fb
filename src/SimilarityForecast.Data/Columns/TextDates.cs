using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Columns;

/// <summary>Reads a run of written dates, and settles from all of them what one leaves open: the order, the century and the zone.</summary>
internal sealed class TextDates
{
    private readonly Cells _cells;
    private readonly DateRun _run;
    private readonly DateOrder _order;
    private readonly bool[] _shortYears = new bool[100];
    private readonly short?[]? _offsets;
    private readonly (int Year, int Number)[]? _weeks;
    private readonly int _firstOpen = -1;

    private TextDates(Cells cells, DateOrder order, int yearMax, ReadContext context)
    {
        (_cells, _order, _run) = (cells, order, new DateRun(cells.Count));
        for (int i = 0; i < cells.Count; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (!DateText.TryParse(cells[i], order, out WrittenDate date, yearMax))
            {
                continue;
            }

            _run.Set(i, date.Clock, date.Precision);
            _firstOpen = _firstOpen < 0 && date.DependsOnOrder ? i : _firstOpen;
            if (date.HasTwoDigitYear)
            {
                _shortYears[date.Clock.Year % 100] = true;
            }

            if (date.Week is { Number: > 0 } week)
            {
                (_weeks ??= new (int, int)[cells.Count])[i] = week;
            }

            if (date.OffsetMinutes is int offset)
            {
                (_offsets ??= new short?[cells.Count])[i] = (short)offset;
            }
        }
    }

    public static DateRun Read(Cells cells, string header, ReadContext context)
    {
        if (YearSpans(cells) is DateRun years)
        {
            return years;
        }

        int yearMax = context.Options.TwoDigitYearMax ?? DateText.DefaultYearMax;
        DateOrder? given = context.Options.DateOrder ?? HeaderWords.OrderOf(header);
        DateOrder? shown = OrderShownBySample(cells);
        var dates = new TextDates(cells, given ?? shown ?? DateOrder.DayFirst, yearMax, context);
        if (given is null && ((dates._firstOpen >= 0 && shown is null) || dates.FirstReadOnlyInAnotherOrder() >= 0))
        {
            dates = ChooseOrder(Reading(DateOrder.DayFirst), Reading(DateOrder.MonthFirst), Reading(DateOrder.YearFirst), context);
        }
        else if (given is not null && dates.FirstReadOnlyInAnotherOrder() is int other and >= 0)
        {
            throw new SeriesFileException($"{ReadContext.Quote(cells[other])} is not a date in the order {given}; change DateOrder, or the cell.", cells.Line(other), nameof(DateOrder));
        }

        if (context.Options.TwoDigitYearMax is null && dates.UnbrokenYearMax() is int earlier and < DateText.DefaultYearMax)
        {
            dates = new TextDates(cells, dates._order, earlier, context);
        }

        context.Hints.DateOrder ??= dates._firstOpen >= 0 ? dates._order : null;
        dates.CheckYearsAreThere();
        dates.ApplyOffsets(context);
        if (dates._weeks is { } weeks)
        {
            Weeks.Date(weeks, dates._run, header, context);
        }

        return dates._run;

        TextDates Reading(DateOrder order) => dates._order == order ? dates : new TextDates(cells, order, yearMax, context);
    }

    /// <summary>Reads texts that stand on one line.</summary>
    public static DateRun Read(string[] texts, int line, ReadContext context)
    {
        var grid = new Grid();
        Array.ForEach(texts, text => grid.Add(text));
        grid.EndRow(line);
        return Read(new Cells(grid, [0], [.. Enumerable.Range(0, texts.Length)]), "", context);
    }

    /// <summary>The one order that reads every date of a sample, which spares a long file the other readings.</summary>
    private static DateOrder? OrderShownBySample(Cells cells)
    {
        int[] sample = [.. Cells.Sample(cells.Count, 200).Where(i => DateText.IsDate(cells[i]))];
        DateOrder[] orders = Array.FindAll(Enum.GetValues<DateOrder>(), order => sample.All(i => DateText.TryParse(cells[i], order, out _)));
        return orders is [DateOrder only] ? only : null;
    }

    /// <summary>Years such as 2019/20, dated by their first year. On its own, 2010/11 would be November.</summary>
    private static DateRun? YearSpans(Cells cells)
    {
        int[] dated = [.. Cells.Sample(cells.Count, 100).Where(i => DateText.IsDate(cells[i]))];
        if (dated.Length < 2 || !dated.All(i => DateText.IsYearSpan(cells[i])))
        {
            return null;
        }

        var run = new DateRun(cells.Count);
        for (int i = 0; i < cells.Count; i++)
        {
            if (DateText.IsYearSpan(cells[i]) && DateText.TryParse(cells[i][..4], DateOrder.YearFirst, out WrittenDate year))
            {
                run.Set(i, year.Clock, DatePrecision.Year);
            }
        }

        return run;
    }

    private static TextDates ChooseOrder(TextDates dayFirst, TextDates monthFirst, TextDates yearFirst, ReadContext context)
    {
        Cells cells = dayFirst._cells;
        TextDates[] possible = [.. new[] { dayFirst, monthFirst, yearFirst }.Where(reading => reading.FirstMissedBeside(dayFirst, monthFirst) < 0)];
        if (possible.Length == 0)
        {
            (int day, int month) = (monthFirst.FirstMissedBeside(dayFirst), dayFirst.FirstMissedBeside(monthFirst));
            throw new SeriesFileException(
                Invariant($"{ReadContext.Quote(cells[day])} has the day first, but {ReadContext.Quote(cells[month])} on {context.Place(cells.Line(month))} has the month first. Write the dates in one order."),
                cells.Line(day));
        }

        // Few write a two-digit year first, so that reading must read more dates than the others, or space them far more evenly.
        (TextDates Reading, double Evenness)[] ranked =
        [
            .. possible.Where(reading => reading._run.Valid == possible.Max(other => other._run.Valid))
                .Select(reading => (reading, SpacingDetector.Evenness(reading._run.ValidDates()) / (reading == yearFirst ? 2.5 : 1)))
                .OrderByDescending(entry => entry.Item2),
        ];
        (TextDates best, double evenness) = ranked[0];
        (TextDates? rival, double rivalEvenness) = ranked.Skip(1).FirstOrDefault(entry => entry.Reading != yearFirst && !entry.Reading._run.Dates.AsSpan().SequenceEqual(best._run.Dates));
        if (rival is null || (evenness > 2 * rivalEvenness && evenness >= (best == yearFirst ? 0.2 : 0.5) && cells.Count > 2))
        {
            return best;
        }

        int at = best._run.Dates.AsSpan().CommonPrefixLength(rival._run.Dates);
        if (cells[at].Count('.') >= 2 && possible.Contains(dayFirst))
        {
            context.Warn(cells.Line(at), $"{ReadContext.Quote(cells[at])} was read day first, as dates with points are written. If it is not, set DateOrder.");
            return dayFirst;
        }

        throw new SeriesFileException(
            $"{ReadContext.Quote(cells[at])} is ambiguous: it may be {IsoDate.Format(best._run.Dates[at])} or {IsoDate.Format(rival._run.Dates[at])}, "
            + $"and no other date says whether the day or the month comes first. Set DateOrder to {best._order} or {rival._order}.",
            cells.Line(at),
            nameof(DateOrder));
    }

    private int FirstReadOnlyInAnotherOrder()
    {
        for (int i = 0; i < _run.Count; i++)
        {
            if (!_run.Has(i) && (Reads(i, DateOrder.MonthFirst) || Reads(i, DateOrder.DayFirst) || (_firstOpen < 0 && Reads(i, DateOrder.YearFirst))))
            {
                return i;
            }
        }

        return -1;
    }

    private bool Reads(int index, DateOrder order) => DateText.TryParse(_cells[index], order, out _);

    private int FirstMissedBeside(params TextDates[] others) =>
        Enumerable.Range(0, _run.Count).FirstOrDefault(i => !_run.Has(i) && others.Any(other => other._run.Has(i)), -1);

    /// <summary>Moves the turn of the century back where it would cut a run of years in two, as in Jan-49 to Dec-60.</summary>
    private int UnbrokenYearMax()
    {
        int max = DateText.DefaultYearMax;
        while (max > DateText.DefaultYearMax - 100 && _shortYears[max % 100] && _shortYears[(max + 1) % 100])
        {
            max--;
        }

        return max == DateText.DefaultYearMax ? max : max - 1;
    }

    /// <summary>In "Jan 10, Jan 11, Jan 12" the number is a day, since a year would change less often than the month.</summary>
    private void CheckYearsAreThere()
    {
        int[] months = [.. Enumerable.Range(0, Math.Min(_run.Count, 1000)).Where(i => _run.Precisions[i] == DatePrecision.Month)];
        int yearChanges = months.Skip(1).Zip(months).Count(pair => _run.Dates[pair.First].Year != _run.Dates[pair.Second].Year);
        int monthChanges = months.Skip(1).Zip(months).Count(pair => _run.Dates[pair.First].Month != _run.Dates[pair.Second].Month);
        bool couldBeDays = months.All(i => _run.Dates[i].Year % 100 is >= 1 and <= 31);
        if (_shortYears.Contains(true) && couldBeDays && yearChanges > monthChanges)
        {
            throw new SeriesFileException(
                $"{ReadContext.Quote(_cells[months[0]])} may be a day with no year. Write the years in full, or set DateColumn to an empty string to read the values without dates.",
                _cells.Line(months[0]),
                nameof(SeriesFileOptions.DateColumn));
        }
    }

    /// <summary>Turns times with zones into UTC. Days that are all stamped at one local time stay as written, or summer time would move them.</summary>
    private void ApplyOffsets(ReadContext context)
    {
        if (_offsets is null)
        {
            return;
        }

        DateTime[] valid = _run.ValidDates();
        if (Array.Exists(_offsets, offset => offset is not (null or 0)) && Array.TrueForAll(valid, date => date.TimeOfDay == valid[0].TimeOfDay))
        {
            return;
        }

        if (OwnClock.Holds(_offsets.OfType<short>().Select(offset => (int)offset), context))
        {
            return;
        }

        for (int i = 0; i < _run.Count; i++)
        {
            if (_run.Has(i) && _offsets[i] is null && context.IsFirst("zone"))
            {
                context.Warn(_cells.Line(i), $"{ReadContext.Quote(_cells[i])} has no zone, while other dates do. Such dates were read as UTC.");
            }

            _run.Dates[i] = new DateTime(Math.Max(0, _run.Dates[i].Ticks - ((_offsets[i] ?? 0) * TimeSpan.TicksPerMinute)), DateTimeKind.Utc);
        }
    }
}
