using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>Tells the columns of values from the numbers that only describe a row: counters, codes, and the date again.</summary>
internal static class ValueColumns
{
    private const int RowsJudged = 1000;

    /// <summary>A whole number of this size that every row repeats is a serial number, whatever its header.</summary>
    private const double LeastSerial = 1e5;

    /// <summary>Whole numbers of this size have more digits than a double holds, and so were never meant as amounts.</summary>
    private const double LeastInexact = 1e16;

    public static int[] Find(DataTable table, RowGroups groups, int[] free, DateRun? dates, bool isLog)
    {
        int[] numbers = [.. free.Where(column => table.Kinds[column] == CellKind.Number && column != table.SeriesCounter)];

        // In SDMX, which statistics offices and central banks export, every other column is an attribute.
        if (Array.FindAll(numbers, column => table.Headers[column].StartsWith("OBS_VALUE", StringComparison.OrdinalIgnoreCase)) is [_, ..] observed)
        {
            return observed;
        }

        int[] rows = [.. groups.Members.SelectMany(group => group).Take(Math.Min(RowsJudged, groups.Members.FirstOrDefault()?.Length ?? 0))];
        bool besideValue = groups.Columns.Length > 0 && numbers.Any(column => table.Headers[column].Equals("value", StringComparison.OrdinalIgnoreCase));
        bool datedByNumbers = !table.Kinds.Contains(CellKind.Date);
        int[] values = [.. numbers.Where(column => !Describes(column))];
        if (dates is not null && !isLog && numbers.All(column => IsNamedReference(table, column)))
        {
            return [];
        }

        // The first series is the one that is taken by default.
        return [.. (values.Length > 0 ? values : numbers).OrderBy(column => IsLabel(table, column))];

        bool Describes(int column)
        {
            string header = table.Headers[column];
            double[] cells = [.. rows.Select(index => NumberText.Parse(table.Grid[table.Rows[index], column]).Value)];
            bool attribute = HeaderWords.NamesIds(header) || HeaderWords.NamesPlace(header) || (besideValue && !header.Equals("value", StringComparison.OrdinalIgnoreCase));
            bool leading = column == numbers[0] && (column == 0 || dates is null);
            return (isLog && IsReference(table, column))
                || (attribute && cells.Length > 1 && cells.All(cell => cell == cells[0]) && cells[0] != 0)
                || (dates is not null && (NamedAsDate(table, column) || (datedByNumbers && table.HoldsRecentDates(column)) || IsDecimalYear(cells, [.. rows.Select(index => dates.Dates[index])])))
                || ((header.Length == 0 ? leading : HeaderWords.NamesCounter(header)) && Counts(cells, rows, fromAnywhere: leading && header.Length > 0, dates is not null));
        }
    }

    private static bool IsNamedReference(DataTable table, int column) =>
        HeaderWords.NamesReference(table.Headers[column]) && table.HoldsWholeNumbers(column, 0, double.MaxValue);

    /// <summary>Whether a column's numbers name something, or state the length of the step, and measure nothing.</summary>
    private static bool IsLabel(DataTable table, int column)
    {
        double[] numbers = [.. table.SampleNumbers(column)];
        bool isConstant = numbers.Length > 1 && numbers.All(number => number == numbers[0]);
        return IsNamedReference(table, column)
            || table.HoldsWholeNumbers(column, isConstant ? LeastSerial : LeastInexact, double.MaxValue)
            || (HeaderWords.NamesNumberedThing(table.Headers[column])
                && table.HoldsWholeNumbers(column, 1000, double.MaxValue)
                && RunOneWay(numbers))
            || (isConstant && HeaderWords.NamesStep(table.Headers[column]));
    }

    /// <summary>Whether a log's column holds the number of a customer, say, or leads each row with that of its order.</summary>
    private static bool IsReference(DataTable table, int column)
    {
        double[] numbers = [.. table.SampleNumbers(column)];
        bool isNamed = HeaderWords.NamesIds(table.Headers[column]) || HeaderWords.NamesReference(table.Headers[column]);
        return numbers.All(double.IsInteger) && (isNamed || (column == 0 && RunOneWay(numbers)));
    }

    private static bool RunOneWay(double[] numbers)
    {
        int[] turns = [.. numbers.Zip(numbers.Skip(1), (before, after) => Math.Sign(after - before)).Where(turn => turn != 0)];
        return turns.Length >= 5 && turns.Distinct().Count() == 1;
    }

    private static bool NamedAsDate(DataTable table, int column) => HeaderWords.PartOf(table.Headers[column]) switch
    {
        DatePart.None => HeaderWords.NamesDates(table.Headers[column]) && NumericDates.TryRead(table.Column(column), leastEvenness: 0.8) is not null,
        DatePart.Year => table.HoldsWholeNumbers(column, 1000, 2300),
        _ => table.HoldsWholeNumbers(column, 0, 366),
    };

    private static bool IsDecimalYear(double[] cells, DateTime[] dates) =>
        cells.Length >= 6 && !cells.All(double.IsInteger) && cells.Zip(dates).All(pair => Math.Abs(pair.First - pair.Second.Year - (pair.Second.DayOfYear / 365.25)) < 0.09);

    /// <summary>Whether cells number the rows, of the file or of one series. Only dates can put right a count that runs down.</summary>
    private static bool Counts(double[] cells, int[] rows, bool fromAnywhere, bool dated)
    {
        bool Steps(Func<int, double> step) => Enumerable.Range(1, cells.Length - 1).All(i => cells[i] - cells[i - 1] == step(i));
        return cells.Length > 1 && (fromAnywhere || cells.Min() is 0 or 1) && (Steps(_ => 1) || Steps(i => rows[i] - rows[i - 1]) || (dated && Steps(_ => -1)));
    }
}
