using System.Text.RegularExpressions;
using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Layouts;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Formats;

/// <summary>Chooses the separator that puts the most digits into well-formed numbers and dates.</summary>
internal static partial class SeparatorChoice
{
    /// <summary>In order of preference, where null is a single column.</summary>
    private static readonly char?[] Candidates = [null, '\t', ';', '|', ',', ' ', ':'];

    /// <summary>The separator, or null for a single column.</summary>
    public static char? Choose(string sample, ReadContext context)
    {
        bool MaySeparate(char mark) => sample.Contains(mark, StringComparison.Ordinal) && !(mark == ':' && HasTimestamps(sample));
        HashSet<int> comments = CommentLines(sample);
        Trial[] trials =
            [.. Candidates.Where(mark => mark is null || MaySeparate(mark.Value)).Select(mark => Try(sample, mark, comments, context))];

        // Spaces and colons also break up titles, dates and times into numbers, so they have to win clearly.
        Trial best = trials.MaxBy(trial => trial.Digits * (trial.Grid.Separator switch { ' ' => 0.7, ':' => 0.5, _ => 1 }))!;
        Trial single = trials[0];
        if (best.Digits == 0)
        {
            // Nothing can be read. Split as the file most likely is, so that the message names the real fault.
            return sample.TrimEnd().EndsWith('"') ? null : trials.Select(trial => trial.Grid.Separator).FirstOrDefault(mark => mark is '\t' or ';' or '|' or ',');
        }

        if (best != single && !(best.Grid.Separator == ',' && single.Digits >= 0.8 * best.Digits))
        {
            return best.Grid.Separator;
        }

        // Whole lines are numbers, but 1,25 and 1 250 may each be two.
        Trial? rival = trials.Skip(1).FirstOrDefault(trial => trial.Grid.Separator is ',' or ' ' && trial.Numbers > 1.2 * single.Numbers);
        if (rival is not null && single.Numbers > 0 && single.Digits >= 0.8 * rival.Digits)
        {
            return SplitsColumns(single.Grid, rival.Grid, context) ? rival.Grid.Separator : null;
        }

        return best != single ? best.Grid.Separator : null;
    }

    /// <summary>The lines, counted from 1, whose dates and numbers say nothing about the table's separator.</summary>
    private static HashSet<int> CommentLines(string sample)
    {
        string[] lines = sample.ReplaceLineEndings("\n").Split('\n');
        return [.. Enumerable.Range(1, lines.Length).Where(line =>
            lines[line - 1].TrimStart('\uFEFF') is ['#', ' ', not (>= '0' and <= '9'), ..])];
    }

    /// <summary>Whether most lines have a time after a date, whose minutes would pass for values.</summary>
    private static bool HasTimestamps(string sample) => Timestamp().Count(sample) * 2 > Math.Max(sample.AsSpan().Count('\n'), sample.AsSpan().Count('\r'));

    [GeneratedRegex("[0-9][ T][0-9]{1,2}:[0-5][0-9]")]
    private static partial Regex Timestamp();

    /// <summary>Whether the first cells are rising or falling dates such as 20240201, which a comma and a value may follow.</summary>
    private static bool StartWithDates(Grid split, int[] rows) =>
        rows.Length >= 3 && rows.All(row => split[row, 0].Length >= 6) && NumericDates.TryRead(new Cells(split, rows, 0), leastEvenness: 0.5) is { } run && run.Valid == run.Count
        && (SpacingDetector.FirstNotRising(run.Dates) < 0 || SpacingDetector.FirstNotRising([.. Enumerable.Reverse(run.Dates)]) < 0);

    private static bool SplitsColumns(Grid whole, Grid split, ReadContext context)
    {
        int[] rows = [.. Enumerable.Range(0, Math.Min(whole.RowCount, split.RowCount)).Where(row => whole.Kind(row, 0) == CellKind.Number)];
        if (context.Options.DecimalMark is not null && split.Separator == ',')
        {
            return false;
        }

        // No amount is written as 0001, though a count of days may be.
        if (StartWithDates(split, rows) || rows.Any(row => split[row, 0] is ['0', '0', >= '0' and <= '9', ..]))
        {
            return true;
        }

        if (rows.Length == 0 || rows.Any(row => split[row, 1] is ['0', >= '0' and <= '9', ..] || split[row, 0].ContainsAny(" \u00A0\u202F'")))
        {
            return false;
        }

        int first = rows[0];
        bool ragged = rows.Any(row => split.Width(row) != split.Width(first));
        if (first > 0 && (split.Separator == ',' || split.Width(first - 1) == 1))
        {
            // The header decides, unless it is one name with a comma in it, such as "Sales, EUR", over ragged rows.
            return split.Width(first - 1) > 1 && !(ragged && whole[first - 1, 0].Contains(", ", StringComparison.Ordinal));
        }

        if (ragged)
        {
            return false;
        }

        double[] leading = [.. rows.Select(row => NumberText.Parse(split[row, 0]).Value)];
        if (leading.Length >= 3 && leading.Skip(1).Zip(leading).All(pair => Math.Abs(pair.First - pair.Second) == 1 && pair.First - pair.Second == leading[1] - leading[0]))
        {
            return true;
        }

        if (rows.Length >= 8 && rows.All(row => split[row, 1].Length == 1))
        {
            context.Warn(whole.Line(first), $"{ReadContext.Quote(whole[first, 0])} was read as one number with a decimal comma. If it is two, set Separator.");
            return false;
        }

        string advice = split.Separator == ',' ? "Set Separator to ',' for two columns, or DecimalMark for one number." : "Set Separator to ' ' for two columns, or to ';' for one number.";
        throw new SeriesFileException($"{ReadContext.Quote(whole[first, 0])} may be one number or two. {advice}", whole.Line(first), nameof(SeriesFileOptions.Separator));
    }

    private static Trial Try(string sample, char? separator, HashSet<int> comments, ReadContext context)
    {
        var grid = new Grid(separator);
        try
        {
            DelimitedText.Split(new StringReader(sample), grid, new ReadContext(context.Options, context.Cancellation));
        }
        catch (SeriesFileException)
        {
            // A wrong separator, or the end of the sample, can leave a quote open. The rows before it still count.
        }

        int digits = 0, numbers = 0;
        foreach (int row in Enumerable.Range(0, grid.RowCount).Where(row => !comments.Contains(grid.Line(row))))
        {
            // After the first cell, 37:30 may be a value.
            CellKind KindOf(int column) => column > 0 && separator != ' ' && Durations.Hours(grid[row, column]) is not null ? CellKind.Number : grid.Kind(row, column);
            CellKind[] kinds = [.. Enumerable.Range(0, grid.Width(row)).Select(KindOf)];
            int count = kinds.Count(kind => kind == CellKind.Number);
            bool needsNoNumber = (separator is '\t' or ';' or '|' && kinds.Length > 1) || (context.Options.Aggregate == Aggregate.Count && kinds.Contains(CellKind.Date));

            // Prose has stray numbers too.
            if ((count == 0 && !needsNoNumber) || (separator is ' ' or ':' && kinds.Count(kind => kind == CellKind.Text) > count + 1))
            {
                continue;
            }

            numbers += count;
            digits += Enumerable.Range(0, kinds.Length).Where(column => kinds[column] != CellKind.Text).Sum(column => grid.Text(row, column).Count(char.IsAsciiDigit));
        }

        return new Trial(grid, digits, numbers);
    }

    private sealed record Trial(Grid Grid, int Digits, int Numbers);
}
