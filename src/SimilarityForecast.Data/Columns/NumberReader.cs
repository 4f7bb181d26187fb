using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Columns;

/// <summary>Reads a series' values, and settles from all of them what one leaves open.</summary>
/// <param name="table">Every value cell of the table, for when a series does not show its own decimal mark.</param>
/// <param name="context">The read.</param>
internal sealed class NumberReader(Cells table, ReadContext context)
{
    /// <summary>What weather and ocean archives write for a gap.</summary>
    private static readonly double[] GapCodes = [-99999, -9999.9, -9999, -999.99, -999.9, -999, -99.99, -99.9, 999.9, 999.99, 9999.9];

    private readonly Lazy<NumberForm> _tableMark = new(() =>
        MarkShownBy(table) is not NumberForm.None and var own ? own : context.Hints.DecimalMark);

    public double[] Read(Cells cells, string name)
    {
        double[] values = new double[cells.Count];
        int[] firstOf = [-1, -1, -1, -1, -1, -1];
        for (int i = 0; i < values.Length; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            WrittenNumber number = Parse(cells[i]);
            values[i] = number.Form == NumberForm.None ? double.NaN : number.Value;
            firstOf[(int)number.Form] = firstOf[(int)number.Form] < 0 ? i : firstOf[(int)number.Form];
            if (number.Form == NumberForm.None ? !IsGap(cells[i]) : number.Flagged && context.IsFirst("flag"))
            {
                Report(cells, i, name, number.Flagged ? "has a flag. Such values were read without their flags." : "is not a number, and was read as a gap.");
            }
            else if (number.IsBound && context.IsFirst("bound"))
            {
                Report(cells, i, name, "is a bound. Values below one were read as half of it, and values above one as the bound.");
            }
            else if (number.Form == NumberForm.None && CellKinds.MayMeanZero(cells[i]) && !IsListed(cells[i]) && context.IsFirst($"zero {cells[i]}"))
            {
                Report(cells, i, name, "was read as a gap, as were others like it. If it stands for zero, as in some offices' tables, fill the gaps with Zero.");
            }
        }

        (int point, int comma) = (firstOf[(int)NumberForm.Point], firstOf[(int)NumberForm.Comma]);
        if (point >= 0 && comma >= 0)
        {
            Report(cells, Math.Max(point, comma), name, "has another decimal mark than the values before it. Each was read by its own; set DecimalMark to accept only one.");
        }

        (int openPoint, int openComma) = (firstOf[(int)NumberForm.OpenPoint], firstOf[(int)NumberForm.OpenComma]);
        if (Math.Max(openPoint, openComma) is int open and >= 0)
        {
            bool decimalPoint = context.Options.DecimalMark is char mark ? mark == '.'
                : point >= 0 != comma >= 0 ? point >= 0
                : point < 0 && Settle(cells, open, name, values) is bool settled ? settled
                : throw Ambiguous(cells, open, name);
            Regroup(cells, values, decimalPoint ? NumberForm.OpenComma : NumberForm.OpenPoint, decimalPoint ? openComma : openPoint);
        }

        DropGapCodes(cells, values, name);
        return values;
    }

    private static WrittenNumber NumberOrBound(ReadOnlySpan<char> cell) =>
        NumberText.Parse(cell) is { Form: not NumberForm.None } number ? number : NumberText.ParseBound(cell);

    /// <summary>The one decimal mark that some cells show, or none.</summary>
    public static NumberForm MarkShownBy(params Cells[] blocks)
    {
        IEnumerable<NumberForm> forms =
            blocks.SelectMany(cells => Cells.Sample(cells.Count, 5000).Select(i => NumberText.Parse(cells[i]).Form));
        NumberForm[] shown = [.. forms.Where(form => form is NumberForm.Point or NumberForm.Comma).Distinct()];
        return shown is [NumberForm only] ? only : NumberForm.None;
    }

    private static SeriesFileException Ambiguous(Cells cells, int index, string name)
    {
        WrittenNumber number = NumberOrBound(cells[index]);
        return new SeriesFileException(
            Invariant($"{ReadContext.Quote(cells[index])} in {ReadContext.Quote(name)} is ambiguous: it may be {number.Value} or {number.Grouped}, and the other values do not say which. ")
            + "Set DecimalMark to '.' or ','.",
            cells.Line(index),
            nameof(SeriesFileOptions.DecimalMark));
    }

    private static void Regroup(Cells cells, double[] values, NumberForm grouped, int first)
    {
        for (int i = first; i >= 0 && i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]) && NumberOrBound(cells[i]) is var number && number.Form == grouped)
            {
                values[i] = number.Grouped;
            }
        }
    }

    private WrittenNumber Parse(ReadOnlySpan<char> cell)
    {
        WrittenNumber number = NumberOrBound(cell);
        bool otherMark = (context.Options.DecimalMark, number.Form) is ('.', NumberForm.Comma) or (',', NumberForm.Point);
        return otherMark || IsListed(cell) ? default : number;
    }

    private bool IsGap(ReadOnlySpan<char> cell) => CellKinds.IsGap(cell) || IsListed(cell);

    private bool IsListed(ReadOnlySpan<char> cell) => context.Options.GapMarks?.Contains(cell.ToString(), StringComparer.OrdinalIgnoreCase) == true;

    /// <summary>Whether the decimal mark is a point, when every mark in a series is followed by three digits; null if nothing tells.</summary>
    private bool? Settle(Cells cells, int open, string name, double[] values)
    {
        if (_tableMark.Value != NumberForm.None)
        {
            return _tableMark.Value == NumberForm.Point;
        }

        WrittenNumber[] sample = [.. Cells.Sample(values.Length, 5000).Append(open).Select(i => Parse(cells[i]))];
        double[] plain = [.. sample.Where(number => number is { Form: NumberForm.Plain, Value: not 0 }).Select(number => Math.Abs(number.Value)).Order()];
        double[] marked = [.. sample.Where(number => number.IsOpen).Select(number => Math.Abs(number.Value)).Order()];
        bool isPoint = sample[^1].Form == NumberForm.OpenPoint;
        char? separator = cells.Grid.Separator;

        // Thousands would be marked in 1234 too; and beside 987, 1.012 is a thousand and twelve.
        bool? isDecimal = plain is [.., >= 1000] ? true
            : plain.Length > 0 && plain[plain.Length / 2] >= Math.Max(100, 20 * marked[marked.Length / 2]) ? false
            : isPoint ? (separator == ';' ? null : true)
            : separator switch { ',' => false, ';' => true, _ => null };
        if (isDecimal is not null && !(isPoint && isDecimal.Value) && context.IsFirst("mark"))
        {
            Report(cells, open, name, Invariant($"was read as {(isDecimal.Value ? sample[^1].Value : sample[^1].Grouped)}, and others like it likewise. If that is wrong, set DecimalMark."));
        }

        return isDecimal is null ? null : isDecimal == isPoint;
    }

    /// <summary>Takes a code such as -999 for a gap where it lies far outside the other values.</summary>
    private void DropGapCodes(Cells cells, double[] values, string name)
    {
        if (context.Options.GapMarks is not null)
        {
            return;
        }

        (double min, double max, bool any) = (double.PositiveInfinity, double.NegativeInfinity, false);
        foreach (double value in values)
        {
            bool code = Math.Abs(value) >= 99.9 && GapCodes.AsSpan().Contains(value);
            any |= code;
            (min, max) = code || double.IsNaN(value) ? (min, max) : (value < min ? value : min, value > max ? value : max);
        }

        for (int i = 0; any && min <= max && i < values.Length; i++)
        {
            bool far = values[i] < 0 ? values[i] < min - (max - min) && values[i] < 2 * min : values[i] > max + (max - min) && values[i] > 2 * max;
            if (far && GapCodes.AsSpan().Contains(values[i]))
            {
                values[i] = double.NaN;
                Report(cells, i, name, "is a usual code for a gap, and was read as one. Set GapMarks to say otherwise.");
            }
        }
    }

    private void Report(Cells cells, int index, string name, string what) =>
        context.Skip(cells.Line(index), () => $"{ReadContext.Quote(cells[index])} in {ReadContext.Quote(name)} {what}");
}
