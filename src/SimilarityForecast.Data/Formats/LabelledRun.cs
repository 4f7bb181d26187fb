using System.Text.Json;
using SimilarityForecast.Data.Columns;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Formats;

/// <summary>A JSON object that is one series, as monitoring systems write them: its labels, and a run of times and values.</summary>
/// <param name="Labels">The texts that say which series it is, each with its key.</param>
/// <param name="Names">The name of each cell of a row.</param>
/// <param name="Rows">The readings. The time comes first in each.</param>
/// <param name="Count">How many there are.</param>
internal sealed record LabelledRun((string Key, string Text)[] Labels, string[] Names, IEnumerable<object[]> Rows, int Count)
{
    private const int Judged = 20;

    /// <summary>A header that says for sure that numbers under it are times.</summary>
    private const string TimeName = "timestamp";

    /// <summary>The series that an object is, or null if it is none.</summary>
    /// <param name="item">The object.</param>
    /// <param name="columns">The names that it gives the cells of its rows, or null.</param>
    public static LabelledRun? Of(JsonElement item, string[]? columns)
    {
        JsonProperty[] nested =
            [.. item.EnumerateObject().Where(field => field.Value.ValueKind is JsonValueKind.Array or JsonValueKind.Object)];
        foreach ((string[] names, IEnumerable<object[]> rows, int count) in Candidates(nested, columns).TakeWhile(_ => !IsReading(item)))
        {
            object[][] first = [.. rows.Take(Judged)];
            if (first[0].Length >= 2 && first.All(row => row.Length == first[0].Length) && TimeColumn(first) is int time and >= 0)
            {
                string[] all = [.. first[0].Select((_, i) => names.ElementAtOrDefault(i) ?? Unnamed(i, time, first[0].Length))];
                return LabelsOf(item) is [_, ..] labels
                    ? new(labels, TimeFirst(all, time), rows.Select(row => TimeFirst(row, time)), count)
                    : null;
            }
        }

        return null;
    }

    /// <summary>Whether an object has a time and a value of its own, so that what it nests are only details.</summary>
    private static bool IsReading(JsonElement item) =>
        item.EnumerateObject().Any(field => HeaderWords.NamesDates(field.Name) && IsScalarTime(field.Value))
        && item.EnumerateObject().Any(field =>
            field.Value.ValueKind == JsonValueKind.Number && !IsScalarTime(field.Value) && !HeaderWords.NamesIds(field.Name));

    private static bool IsScalarTime(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number && IsTime($"{value}");

    /// <summary>The forms of a run: an array of rows, an object keyed by time, or an array for each column.</summary>
    private static IEnumerable<(string[] Names, IEnumerable<object[]> Rows, int Count)> Candidates(
        JsonProperty[] fields, string[]? columns)
    {
        foreach (JsonElement value in fields.Select(field => field.Value))
        {
            if (value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 0 && value[0].ValueKind == JsonValueKind.Array)
            {
                yield return (columns ?? [], value.EnumerateArray().Select(CellsOf), value.GetArrayLength());
            }
            else if (value.ValueKind == JsonValueKind.Object && value.EnumerateObject().Skip(1).Any()
                && IsTime(value.EnumerateObject().First().Name))
            {
                JsonElement.ObjectEnumerator cells = value.EnumerateObject();
                yield return ([], cells.Select(cell => new object[] { cell.Name, cell.Value }), cells.Count());
            }
        }

        JsonProperty[] arrays = Array.FindAll(fields, field => field.Value.ValueKind == JsonValueKind.Array);
        int longest = arrays.Select(field => field.Value.GetArrayLength()).DefaultIfEmpty().Max();
        arrays = Array.FindAll(arrays, field => field.Value.GetArrayLength() == longest);
        if (longest > 1 && arrays.Length > 1)
        {
            yield return ([.. arrays.Select(field => field.Name)], SideBySide(arrays, longest), longest);
        }
    }

    private static object[] CellsOf(JsonElement row) =>
        row.ValueKind == JsonValueKind.Array ? [.. row.EnumerateArray().Cast<object>()] : [row];

    private static IEnumerable<object[]> SideBySide(JsonProperty[] arrays, int length)
    {
        object[][] columns = Array.ConvertAll(arrays, field => CellsOf(field.Value));
        return Enumerable.Range(0, length).Select(row => Array.ConvertAll(columns, column => column[row]));
    }

    /// <summary>The column of times, or -1. A count of bytes can look like a Unix time, but is not as evenly spaced.</summary>
    private static int TimeColumn(object[][] rows)
    {
        int Steps(int column)
        {
            double[] times = [.. rows.Select(row => NumberText.Parse($"{row[column]}").Value)];
            double[] steps = [.. times.Zip(times.Skip(1), (before, after) => after - before)];
            return steps.Distinct().Count() + (times[0] == 0 ? 0 : steps.Count(step => step == 0));
        }

        return Enumerable.Range(0, rows[0].Length)
            .Where(column => rows.All(row => IsTime($"{row[column]}")))
            .OrderBy(Steps)
            .FirstOrDefault(-1);
    }

    private static bool IsTime(string cell) =>
        CellKinds.Of(cell) == CellKind.Date || NumericDates.IsRecentUnixTime(NumberText.Parse(cell).Value);

    private static string Unnamed(int column, int time, int width) =>
        column == time ? TimeName : width == 2 ? "value" : Invariant($"Column {column + 1}");

    private static T[] TimeFirst<T>(T[] cells, int time) =>
        time == 0 || time >= cells.Length ? cells : [cells[time], .. cells[..time], .. cells[(time + 1)..]];

    /// <summary>The texts in an object and those within it, and the numbers that are named as ids.</summary>
    private static (string Key, string Text)[] LabelsOf(JsonElement item) =>
    [
        .. item.EnumerateObject().Where(field => !IsTime(field.Name)).SelectMany(field => field.Value.ValueKind switch
        {
            JsonValueKind.Object => LabelsOf(field.Value),
            JsonValueKind.String when field.Value.GetString() is { Length: > 0 } text && CellKinds.Of(text) != CellKind.Date =>
                [(field.Name, text)],
            JsonValueKind.Number when HeaderWords.NamesIds(field.Name) => [(field.Name, field.Value.GetRawText())],
            _ => [],
        }),
    ];
}
