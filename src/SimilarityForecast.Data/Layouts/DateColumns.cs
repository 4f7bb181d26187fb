using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Finds the column or columns that date a table's rows.</summary>
internal sealed class DateColumns
{
    private readonly DataTable _table;
    private readonly ReadContext _context;

    public DateColumns(DataTable table, ReadContext context)
    {
        (_table, _context) = (table, context);
        Dates = context.Options.DateColumn switch
        {
            "" => null,
            string name => Given(table.Find(name, nameof(SeriesFileOptions.DateColumn))),
            null => Written(varying: true) ?? Counted() ?? Numeric() ?? Written(varying: false),
        };
        if (Dates is not null)
        {
            new DateParts(table, Dates, Used, context).AddFinerParts();
        }
    }

    /// <summary>The date of each row, or null if the table has none.</summary>
    public DateRun? Dates { get; }

    /// <summary>The columns that the dates were read from, the main one first.</summary>
    public List<int> Used { get; } = [];

    private DateRun Given(int column) =>
        (_table.Kinds[column] == CellKind.Number ? Counted(column) ?? TryNumbers(column, leastEvenness: 0) : ReadWritten(column))
            is { Valid: > 0 } run
            ? run
            : throw new SeriesFileException(
                $"DateColumn names {ReadContext.Quote(_table.Name(column))}, but {ReadContext.Quote(_table.Column(column)[0])} is not a date in a known form, such as 2020-01-31.",
                _table.Line(0),
                nameof(SeriesFileOptions.DateColumn));

    /// <summary>The first column of written dates, unless another has far more different ones, as beside a date of revision.</summary>
    private DateRun? Written(bool varying)
    {
        (int Column, int Distinct)[] columns =
        [
            .. _table.Columns.Where(column => _table.Kinds[column] == CellKind.Date)
                .Select(column => (column, Cells.Sample(_table.Rows.Length, 500).Select(i => _table.Grid.Text(_table.Rows[i], column)).Where(text => DateText.IsDate(text)).Distinct().Count())),
        ];
        int most = columns.Select(entry => entry.Distinct).DefaultIfEmpty().Max();
        return most > (varying ? 1 : 0) ? ReadWritten(columns.First(entry => entry.Distinct * 1.5 > most).Column) : null;
    }

    private DateRun ReadWritten(int column)
    {
        Used.Add(column);
        return TextDates.Read(_table.Column(column), _table.Headers[column], _context);
    }

    private DateRun? Counted() => _table.Columns.Select(Counted).FirstOrDefault(run => run is not null);

    /// <summary>Dates that only their header explains: steps from a start date, or weeks such as 201453.</summary>
    private DateRun? Counted(int column)
    {
        DateRun? run = PackedWeeks(column) ?? CountedDates.TryRead(_table, column, _context);
        if (run is not null)
        {
            Used.Add(column);
        }

        return run;
    }

    private DateRun? PackedWeeks(int column)
    {
        if (!HeaderWords.NamesWeeks(_table.Headers[column]) || !_table.HoldsWholeNumbers(column, 190001, 210053)
            || _table.SampleNumbers(column).Any(number => number % 100 is < 1 or > 53))
        {
            return null;
        }

        Cells cells = _table.Column(column);
        var run = new DateRun(cells.Count);
        (int, int)[] weeks = [.. Enumerable.Range(0, cells.Count).Select(i => Math.DivRem((int)NumberText.Parse(cells[i]).Value, 100))];
        Weeks.Date(weeks, run, _table.Headers[column], _context);
        return run;
    }

    private DateRun? Numeric()
    {
        int[] numbers = [.. _table.Columns.Where(column => _table.Kinds[column] == CellKind.Number)];
        if (numbers.Length < 2)
        {
            return null;
        }

        // A year beside its months is more exact than a decimal date.
        bool hasMonths = _table.Columns.Any(column => HeaderWords.PartOf(_table.Headers[column]) is DatePart.Month or DatePart.Quarter);
        foreach (int column in numbers.Where(column => HeaderWords.NamesDates(_table.Headers[column])).OrderBy(column => HeaderWords.PartOf(_table.Headers[column]) != DatePart.Year || !hasMonths))
        {
            bool sure = HeaderWords.SurelyNamesDates(_table.Headers[column]) && (column == numbers[0] || HeaderWords.PartOf(_table.Headers[column]) == DatePart.Year);
            if (TryNumbers(column, sure || HoldsUnixTimes(column) ? 0 : 0.5) is DateRun named)
            {
                return named;
            }
        }

        if (numbers.Where(_table.HoldsRecentDates).Take(1).ToArray() is [int hinted] && TryNumbers(hinted, leastEvenness: 0) is DateRun moments)
        {
            return Announced(hinted, moments);
        }

        bool besideMonths = _table.Columns.Any(_table.HoldsPartsOfYear) && _table.HoldsWholeNumbers(numbers[0], 1700, 2200);
        return besideMonths ? TryNumbers(numbers[0], leastEvenness: 0)
            : Unnamed(numbers[0]) ?? numbers.Skip(1).Where(HoldsUnixTimes).Select(Unnamed).FirstOrDefault(run => run is not null);
    }

    private bool HoldsUnixTimes(int column) => _table.SampleNumbers(column).All(NumericDates.IsRecentUnixTime);

    /// <summary>Without a header that says so, numbers are dates only if they are evenly spaced and in order.</summary>
    private DateRun? Unnamed(int column)
    {
        if (HeaderWords.NamesIds(_table.Headers[column]) || NumericDates.TryRead(_table.Column(column), leastEvenness: 0.8) is not DateRun run)
        {
            return null;
        }

        DatePrecision finest = run.Precisions.Max();
        DateTime[] dates = [.. run.Dates.Where((_, i) => run.Precisions[i] == finest)];
        ReadOnlySpan<DateTime> distinct = SpacingDetector.SortedDistinct(dates);
        int turns = Enumerable.Range(2, Math.Max(0, dates.Length - 2)).Count(i => dates[i].CompareTo(dates[i - 1]) * dates[i - 1].CompareTo(dates[i - 2]) < 0);
        bool calendar = SpacingDetector.Detect(distinct)?.Frequency is { Months: > 0 and <= 120 } or { Period: > 1 };
        if (distinct.Length < (run.IsYears ? 2 : 3) || !calendar || turns > 2 * ((dates.Length / distinct.Length) - 1) || turns > dates.Length / 3)
        {
            return null;
        }

        Used.Add(column);
        return !run.IsYears || dates[0].Year < 1700 ? Announced(column, run) : run;
    }

    private DateRun Announced(int column, DateRun run)
    {
        int first = Array.FindIndex(run.Precisions, precision => precision != DatePrecision.None);
        _context.Warn(
            _table.Line(first),
            $"{ReadContext.Quote(_table.Name(column))} was read as dates, {ReadContext.Quote(_table.Column(column)[first])} as {IsoDate.Format(run.Dates[first])}. If it holds values, set DateColumn to an empty string.");
        return run;
    }

    private DateRun? TryNumbers(int column, double leastEvenness)
    {
        DateRun? run = NumericDates.TryRead(_table.Column(column), leastEvenness);
        if (run is not null)
        {
            Used.Add(column);
        }

        return run;
    }
}
