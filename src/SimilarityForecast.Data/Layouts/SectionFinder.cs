using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Layouts;

/// <summary>
/// Finds where one table ends and another starts under it, and tells that from a remark or a header that each page repeats.
/// </summary>
internal sealed class SectionFinder(Grid grid, ReadContext context)
{
    /// <summary>Fewer dates in a row may be those of one reading, such as its start and its end.</summary>
    private const int LeastDatesAcross = 3;

    public List<Section> Find()
    {
        List<Section> sections = [];
        for (int row = 0; row < grid.RowCount;)
        {
            int words = row, values = Skip(row, hasValues: false);
            row = Skip(values, hasValues: true);
            if (values == row)
            {
                break;
            }

            Section next = Describe(words, values, row - 1);
            if (sections is [.., Section last] && !IsAnother(last, next))
            {
                sections[^1] = last with { LastValues = next.LastValues };
            }
            else
            {
                sections.Add(next);
            }
        }

        return [.. sections.Select((section, i) => section with { End = i + 1 < sections.Count ? sections[i + 1].Start : grid.RowCount })];
    }

    private int Skip(int row, bool hasValues)
    {
        for (; row < grid.RowCount && HasValues(row) == hasValues; row++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
        }

        return row;
    }

    private bool HasValues(int row)
    {
        for (int column = grid.Width(row) - 1; column >= 0; column--)
        {
            if (NumberText.Parse(grid[row, column]).Form != NumberForm.None)
            {
                return !EndsWithYears(row);
            }
        }

        return false;
    }

    private bool EndsWithYears(int row)
    {
        int last = grid.Width(row) - 1;
        if (last < LeastDatesAcross || !DataTable.IsYear(grid[row, last]))
        {
            return false;
        }

        double Year(int back) => NumberText.Parse(grid[row, last - back]).Value;
        return Math.Abs(Year(0) - Year(1)) == 1 && Year(0) - Year(1) == Year(1) - Year(2);
    }

    private IEnumerable<int> ColumnsOf(int row, CellKind kind) =>
        Enumerable.Range(0, grid.Width(row)).Where(column => grid.Kind(row, column) == kind);

    private bool HasDatesAcross(int row) => EndsWithYears(row) || ColumnsOf(row, CellKind.Date).Count() >= LeastDatesAcross;

    private bool FollowsEmptyLine(int row) => row > 0 && grid.Line(row) > grid.Line(row - 1) + 1;

    private Section Describe(int words, int firstValues, int lastValues)
    {
        // Dated rows with only gaps still belong to the table above.
        int[] above =
            [.. Enumerable.Range(words, firstValues - words).SkipWhile(row => words > 0 && !FollowsEmptyLine(row) && IsReading(row))];
        int[] labels = Array.FindAll(above, row => HasDatesAcross(row) || (!IsReading(row) && ColumnsOf(row, CellKind.Text).Any()));
        int[] headers = Array.FindAll(labels, row => grid.Width(row) > 1);
        string? title = labels.Where(row => grid.Width(row) == 1).Select(row => grid.Text(row, 0)).LastOrDefault(text => text[0] != '#');
        var section = new Section(above.FirstOrDefault(firstValues), headers, title?.TrimEnd(':'), firstValues, lastValues);
        int key = KeyColumn(section);
        return section with { Top = headers.LastOrDefault(row => NamesDates(row, key), section.Start) };

        bool IsReading(int row) => ColumnsOf(row, CellKind.Date).Any() && !HasDatesAcross(row);
    }

    private bool IsAnother(Section last, Section next)
    {
        bool isSetOff = next.Title is not null || FollowsEmptyLine(next.Start);
        if (next.Headers is not [.., int header] || grid.Width(header) < grid.Width(next.FirstValues) - 1)
        {
            return IsTitledAnew(last, next);
        }

        bool namesDates = NamesDates(header, KeyColumn(next));
        bool repeats = last.Headers is [.., int before] && grid.RowText(before) == grid.RowText(header)
            && (namesDates || next.Headers.All(row =>
                grid[row, 0] is ['#', ..] || last.Headers.Any(own => grid.RowText(own) == grid.RowText(row))));
        if (HasDatesAcross(header))
        {
            return repeats ? next.Title is not null && next.Title != last.Title : isSetOff;
        }

        if (repeats)
        {
            return IsTitledAnew(last, next) || (isSetOff && HasTime(last) != HasTime(next));
        }

        bool goesOn = Overlap(last, next) == false && grid.Width(last.LastValues) == grid.Width(next.FirstValues);
        return goesOn ? namesDates && isSetOff : namesDates || isSetOff;
    }

    /// <summary>
    /// Whether the same dates start over under another title, with no id to tell the rows apart and no option that merges them.
    /// </summary>
    private bool IsTitledAnew(Section last, Section next) =>
        next.Title is not null && next.Title != last.Title
        && context.Options is { RepeatedDates: RepeatedDates.Refuse, IdColumns: null }
        && !ColumnsOf(next.FirstValues, CellKind.Text).Any()
        && DateText.IsDate(grid[next.FirstValues, KeyColumn(next)])
        && Overlap(last, next) == true;

    /// <summary>The column of written dates, or else the one whose header names dates, or else the first.</summary>
    private int KeyColumn(Section section) => ColumnsOf(section.FirstValues, CellKind.Date)
        .Concat(section.Headers.TakeLast(1).SelectMany(header =>
            ColumnsOf(header, CellKind.Text).Where(column => NamesDates(header, column))))
        .FirstOrDefault();

    private bool NamesDates(int header, int column) =>
        HeaderWords.NamesDates(grid.Text(header, column)) || HeaderWords.CountOf(grid.Text(header, column)).Unit != DatePart.None;

    private bool HasTime(Section section) => grid[section.FirstValues, KeyColumn(section)].Contains(':');

    /// <summary>Whether two sections share a stretch of their dates or counts; null if those cannot be compared.</summary>
    private bool? Overlap(Section last, Section next)
    {
        int column = KeyColumn(next);
        int[] ends = [last.FirstValues, last.LastValues, next.FirstValues, next.LastValues];
        foreach (DateOrder order in Enum.GetValues<DateOrder>())
        {
            double[] keys = Array.ConvertAll(ends, row => Key(grid[row, column], order));
            if (!keys.Any(double.IsNaN))
            {
                return keys[..2].Min() <= keys[2..].Max() && keys[2..].Min() <= keys[..2].Max();
            }
        }

        return null;

        static double Key(ReadOnlySpan<char> cell, DateOrder order) =>
            NumberText.Parse(cell) is { Form: not NumberForm.None } number ? number.Value
            : DateText.TryParse(cell, order, out WrittenDate date) ? date.Clock.Ticks
            : double.NaN;
    }
}
