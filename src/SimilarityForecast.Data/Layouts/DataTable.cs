using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using SimilarityForecast.Internal;

using static System.FormattableString;

namespace SimilarityForecast.Data.Layouts;

/// <summary>The part of a grid that holds data: its rows, and each column's header and kind.</summary>
internal sealed class DataTable
{
    private const int CellsJudged = 200;

    private readonly int _first;
    private readonly int _end;

    public DataTable(Grid grid, int[] rows, string[] headers)
    {
        (Grid, Rows, Headers, _end) = (grid, rows, headers, headers.Length);
        Grid.CheckSize((long)rows.Length * headers.Length);
        Kinds = [.. Columns.Select(KindOf)];
    }

    private DataTable(DataTable whole, int[] rows, int first, int end) =>
        (Grid, Rows, Headers, Kinds, _first, _end) = (whole.Grid, rows, whole.Headers, whole.Kinds, first, end);

    public Grid Grid { get; }

    public int[] Rows { get; }

    /// <summary>Empty where a column has none.</summary>
    public string[] Headers { get; }

    public CellKind[] Kinds { get; }

    /// <summary>The columns that belong to the table. Those of a table beside it have headers and kinds too.</summary>
    public IEnumerable<int> Columns => Enumerable.Range(_first, _end - _first);

    public bool HasHeaders => Columns.Any(column => Headers[column].Length > 0);

    /// <summary>The column that numbers the series of a query's result, as in annotated CSV; or null.</summary>
    public int? SeriesCounter =>
        Array.IndexOf(Headers, "table") is int column and >= 0 && Headers.Contains("_time") && Kinds[column] == CellKind.Number
            ? column
            : null;

    /// <summary>The kind of a column, given how many of its cells are of each kind. Years among dates count as dates.</summary>
    public static CellKind Prevailing(ReadOnlySpan<int> counts, int years)
    {
        (int numbers, int dates, int times, int texts) = (counts[(int)CellKind.Number], counts[(int)CellKind.Date], counts[(int)CellKind.Time], counts[(int)CellKind.Text]);
        return dates > 0 && dates * 10 >= years && dates + years >= numbers - years + times + texts ? CellKind.Date
            : numbers > 0 && numbers >= times + texts ? CellKind.Number
            : times > texts ? CellKind.Time
            : texts > 0 ? CellKind.Text
            : CellKind.Empty;
    }

    public static bool IsYear(ReadOnlySpan<char> cell) => cell is ['1' or '2', _, _, _] && !cell.ContainsAnyExceptInRange('0', '9');

    public Cells Column(int column) => new(Grid, Rows, column);

    public string Name(int column) => Headers[column].Length > 0 ? Headers[column] : Invariant($"Column {column + 1}");

    public int Line(int index) => Grid.Line(Rows[index]);

    /// <summary>The column that an option names.</summary>
    public int Find(string name, string option) =>
        Columns.FirstOrDefault(column => Names.Key(Name(column)).Equals(Names.Key(name).Trim(), StringComparison.OrdinalIgnoreCase), -1) is int found and >= 0
            ? found
            : throw new SeriesFileException($"{option} names {ReadContext.Quote(name)}, but the columns are {ReadContext.List(Columns.Select(Name))}.", option: option);

    /// <summary>Whether a column's numbers are all whole and within bounds, judged from a sample.</summary>
    public bool HoldsWholeNumbers(int column, double min, double max) =>
        Kinds[column] == CellKind.Number && SampleNumbers(column).All(value => double.IsInteger(value) && value >= min && value <= max);

    /// <summary>Whether a column's header hints at dates, and its numbers are all days or times from 1990 to 2059, as serials or Unix times, say.</summary>
    public bool HoldsRecentDates(int column) => HeaderWords.HintsAtDates(Headers[column])
        && NumericDates.TryRead(new Cells(Grid, [.. Cells.Sample(Rows.Length, CellsJudged).Select(i => Rows[i])], column), leastEvenness: 0) is { Valid: > 0 } run
        && run.Has(DatePrecision.Day) && run.ValidDates().All(date => date.Year is >= 1990 and < 2060);

    /// <summary>Whether a column names months or quarters, without their year.</summary>
    public bool HoldsPartsOfYear(int column) =>
        Kinds[column] == CellKind.Text && Rows.Take(100).Count(row => DateWords.TryPartOfYear(Grid[row, column], out _, out _)) >= 0.7 * Math.Min(100, Rows.Length);

    /// <summary>The table of some columns, which keep their numbers, and of the rows that have a cell in them.</summary>
    public DataTable Only(int first, int end) =>
        new(this, [.. Rows.Where(row => Enumerable.Range(first, end - first).Any(column => !Grid[row, column].IsEmpty))], first, end);

    public IEnumerable<double> SampleNumbers(int column) =>
        Cells.Sample(Rows.Length, CellsJudged).Select(i => NumberText.Parse(Grid[Rows[i], column])).Where(number => number.Form != NumberForm.None).Select(number => number.Value);

    private CellKind KindOf(int column)
    {
        int[] counts = new int[(int)CellKind.Text + 1];
        int years = 0;

        // A sample can miss the few cells of a sparse column.
        foreach (int i in Cells.Sample(Rows.Length, CellsJudged).Concat(Enumerable.Range(0, Rows.Length).TakeWhile(_ => Rows.Length > 2 * CellsJudged && Judged() < 10)))
        {
            counts[(int)Grid.Kind(Rows[i], column)]++;
            years += IsYear(Grid[Rows[i], column]) ? 1 : 0;
        }

        return Judged() == 0 && Rows.Take(CellsJudged).Any(row => CellKinds.IsBound(Grid[row, column]))
            ? CellKind.Text
            : Prevailing(counts, years);

        int Judged() => counts[(int)CellKind.Number] + counts[(int)CellKind.Date] + counts[(int)CellKind.Time] + counts[(int)CellKind.Text];
    }
}
