using System.Text.Json;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Formats;

/// <summary>Finds the table in a JSON value, and makes a grid of it. The fields of nested objects are columns such as "price.close".</summary>
internal sealed class JsonTable(ReadContext context)
{
    /// <summary>The items that a table's form is judged by.</summary>
    private const int Judged = 20;

    private const string LabelColumn = "series";

    private readonly RecordGrid _records = new(context, []);
    private readonly HashSet<string> _lists = [];

    /// <summary>The labels that each name of a labelled run stands for.</summary>
    private readonly Dictionary<string, string> _labelled = [];

    /// <summary>The names of the cells of rows that are arrays.</summary>
    private string[]? _header;

    private enum Form
    {
        /// <summary>An array of records, of rows or of numbers.</summary>
        Items,

        /// <summary>An object with an array for each column.</summary>
        Arrays,

        /// <summary>An object with a record or a number for each date.</summary>
        Keyed,

        /// <summary>An object with a column for each name, each keyed by date or row, as pandas writes by default.</summary>
        KeyedColumns,
    }

    public Grid Read(JsonElement root)
    {
        Found[] tables = Tables(root, "", default);
        if (tables.Length == 0)
        {
            throw new SeriesFileException("The JSON holds no table; it needs an array of records such as [{\"date\": \"2024-01-31\", \"sales\": 12}], at the top or under a key.");
        }

        Found table = tables[Parts.Choose([.. tables.Select(found => found.Path)], Array.IndexOf(tables, tables.MaxBy(found => found.Rows)), context)];
        switch (table.Form)
        {
            case Form.Items:
                ReadItems(table);
                break;
            case Form.Arrays:
                ReadArrays(table);
                break;
            case Form.Keyed:
                foreach (JsonProperty row in table.Value.EnumerateObject())
                {
                    _records.Set(_records.Column("date"), row.Name);
                    Add(row.Value, table.Path.Split('.')[^1]);
                }

                break;
            default:
                ReadKeyedColumns(table.Value);
                break;
        }

        return ToGrid();
    }

    /// <summary>Adds a record, a row or a lone value. A record that holds a list of records stands for each of those, as an id does beside its readings.</summary>
    public void Add(JsonElement item, string name = "")
    {
        if (item.ValueKind == JsonValueKind.Array)
        {
            AddRow(item);
            return;
        }

        if (RunOf(item) is { } run)
        {
            AddRun(run);
            return;
        }

        if (Readings(item) is not JsonElement readings)
        {
            SetFields(item, item.ValueKind == JsonValueKind.Object ? "" : name);
            _records.EndRecord();
            return;
        }

        JsonProperty[] shared = [.. item.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Array)];
        foreach (JsonElement record in readings.EnumerateArray())
        {
            Array.ForEach(shared, field => SetFields(field.Value, field.Name));
            SetFields(record, "");
            _records.EndRecord();
        }
    }

    public Grid ToGrid()
    {
        if (_lists.Count > 0)
        {
            context.Warn(0, $"Fields that hold lists were left out: {ReadContext.List(_lists)}.");
        }

        Grid grid = _records.ToGrid();
        grid.IdHeader = _labelled.Count > 0 ? LabelColumn : null;
        return grid;
    }

    private static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    private static bool IsScalar(JsonElement value) => value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object);

    private static bool IsDate(JsonElement value) => value.ValueKind == JsonValueKind.String && CellKinds.Of(value.GetString()) == CellKind.Date;

    private static bool HoldsDatedRecords(JsonElement value) => value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 0 && value[0].ValueKind == JsonValueKind.Object
        && value[0].EnumerateObject().Any(field => IsDate(field.Value) || HeaderWords.NamesDates(field.Name));

    /// <summary>The list of dated records that a record holds, or null.</summary>
    private static JsonElement? Readings(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object && item.EnumerateObject().FirstOrDefault(field => HoldsDatedRecords(field.Value)).Value is { ValueKind: JsonValueKind.Array } list ? list : null;

    /// <summary>Whether an object's keys are dates, or the numbers of rows.</summary>
    private static bool IsKeyed(JsonElement value) => value.ValueKind == JsonValueKind.Object && value.EnumerateObject().Skip(1).Any()
        && value.EnumerateObject().Take(Judged).All(field => CellKinds.Of(field.Name) is CellKind.Date or CellKind.Number);

    /// <summary>The names that stand beside an array of rows, as under "columns" or "column_names".</summary>
    private static string[]? NamesBeside(JsonElement parent) => parent.ValueKind != JsonValueKind.Object ? null : parent.EnumerateObject()
        .Where(field => field.Name.StartsWith("column", StringComparison.OrdinalIgnoreCase) && field.Value.ValueKind == JsonValueKind.Array)
        .Select(field => field.Value.EnumerateArray().Select(ColumnName).ToArray())
        .FirstOrDefault();

    /// <summary>A name in several levels is an array of them.</summary>
    private static string ColumnName(JsonElement name) =>
        name.ValueKind == JsonValueKind.Array ? string.Join(' ', name.EnumerateArray()) : name.ToString();

    private static LabelledRun? RunOf(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object && HoldsRun(item) && Readings(item) is null
        ? LabelledRun.Of(item, NamesBeside(item))
        : null;

    /// <summary>A quick look, since most items are plain records, which nest nothing.</summary>
    private static bool HoldsRun(JsonElement item)
    {
        foreach (JsonProperty field in item.EnumerateObject())
        {
            if (!IsScalar(field.Value))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The labels of the rows that stand beside an array, as pandas splits a table; none if they only number the rows.</summary>
    private static JsonElement[] IndexBeside(Found table) =>
        table.Parent.ValueKind == JsonValueKind.Object
        && table.Parent.TryGetProperty("index", out JsonElement index)
        && index.ValueKind == JsonValueKind.Array
        && index.GetArrayLength() == table.Value.GetArrayLength()
        && index.EnumerateArray().Take(Judged).All(label => label.ValueKind != JsonValueKind.Number || MayBeDate(label.GetDouble()))
            ? [.. index.EnumerateArray()]
            : [];

    /// <summary>A year, or milliseconds from 1970 that make a day or more.</summary>
    private static bool MayBeDate(double number) => number is 0 or (>= 1700 and <= 2200) || Math.Abs(number) >= 86_400_000;

    private Found[] Tables(JsonElement value, string path, JsonElement parent)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (value.ValueKind == JsonValueKind.Array)
        {
            // A few items without dates may only wrap the table, as a page's number and its records do.
            int length = value.GetArrayLength();
            int readings = value.EnumerateArray().Take(Judged).Sum(item => RunOf(item)?.Count ?? 0);
            bool mayWrap = length <= Judged && !HoldsDatedRecords(value) && value.EnumerateArray().All(item => Readings(item) is null);
            Found[] wrapped = !mayWrap ? [] :
            [
                .. value.EnumerateArray().SelectMany((item, i) => Tables(item, Join(path, Invariant($"{i}")), value))
                    .Where(found => found.Form == Form.Items && found.Rows > length && !IsScalar(found.Value[0])),
            ];
            if (readings > 0)
            {
                // One run alone can still be asked for by its key.
                return [new Found(path, Form.Items, value, parent, readings), .. context.Options.Sheet is null ? [] : wrapped];
            }

            return length == 0 || wrapped.Length > 0 ? wrapped : [new Found(path, Form.Items, value, parent, length)];
        }

        if (IsScalar(value) || IsKeyed(value))
        {
            return IsScalar(value) ? [] : [new Found(path, Form.Keyed, value, parent, value.EnumerateObject().Count())];
        }

        JsonProperty[] fields = [.. value.EnumerateObject()];
        if (fields.Length > 1 && fields.All(field => IsKeyed(field.Value) && IsScalar(field.Value.EnumerateObject().First().Value)))
        {
            return [new Found(path, Form.KeyedColumns, value, parent, fields[0].Value.EnumerateObject().Count())];
        }

        ILookup<bool, JsonProperty> isColumn = fields.ToLookup(field => field.Value.ValueKind == JsonValueKind.Array
            && (field.Name is "index" or "columns" || field.Value.EnumerateArray().Take(Judged).All(IsScalar))
            && !HoldsDatedRecords(field.Value));
        Found[] inner = [.. isColumn[false].SelectMany(field => Tables(field.Value, Join(path, field.Name), value))];
        int rows = isColumn[true]
            .Where(field => field.Name is not ("index" or "columns") && field.Value.EnumerateArray().Take(Judged).Any(cell => CellKinds.Of(cell.ToString()) == CellKind.Number))
            .Select(field => field.Value.GetArrayLength()).DefaultIfEmpty().Max();
        return rows == 0 ? inner : [.. inner, new Found(path, Form.Arrays, value, parent, rows)];
    }

    private void ReadItems(Found table)
    {
        _header = NamesBeside(table.Parent);
        JsonElement[] index = _header is null ? [] : IndexBeside(table);
        int row = 0;
        foreach (JsonElement item in table.Value.EnumerateArray())
        {
            if (row < index.Length)
            {
                SetIndex(index[row++]);
            }

            Add(item, table.Path.Split('.')[^1]);
        }
    }

    private void SetIndex(JsonElement label)
    {
        JsonElement[] levels = label.ValueKind == JsonValueKind.Array ? [.. label.EnumerateArray()] : [label];
        for (int level = 0; level < levels.Length; level++)
        {
            // Under this name, numbers are dates if they can be, and are left out if they only count.
            bool isNumber = levels[level].ValueKind == JsonValueKind.Number;
            SetFields(levels[level], Invariant($"{(isNumber ? "time " : "")}index{(level == 0 ? "" : level + 1)}"));
        }
    }

    private void AddRun(LabelledRun run)
    {
        // Keys are spelled out only where the texts alone would make two series one.
        string spelled = string.Join(", ", run.Labels.Select(label => $"{label.Key}={label.Text}"));
        string name = string.Join(", ", run.Labels.Select(label => label.Text).Distinct());
        name = _labelled.TryAdd(name, spelled) || _labelled[name] == spelled ? name : spelled;
        foreach (object[] row in run.Rows)
        {
            for (int i = 0; i < Math.Min(row.Length, run.Names.Length); i++)
            {
                if (row[i] is JsonElement cell)
                {
                    SetFields(cell, run.Names[i]);
                }
                else
                {
                    _records.Set(_records.Column(run.Names[i]), row[i]);
                }
            }

            _records.Set(_records.Column(LabelColumn), name);
            _records.EndRecord();
        }
    }

    private void ReadArrays(Found table)
    {
        // pandas splits a single series into its name, its index and its data.
        string NameOf(JsonProperty field) =>
            field.Name == "data" && table.Value.TryGetProperty("name", out JsonElement name) && name.ValueKind == JsonValueKind.String
                ? name.ToString()
                : field.Name;
        ILookup<bool, JsonProperty> fits = table.Value.EnumerateObject()
            .Where(field => field.Value.ValueKind == JsonValueKind.Array)
            .ToLookup(field => field.Value.GetArrayLength() == table.Rows);
        _lists.UnionWith(fits[false].Select(field => field.Name));
        (string Name, JsonElement.ArrayEnumerator Cells)[] columns =
            [.. fits[true].Select(field => (NameOf(field), field.Value.EnumerateArray()))];
        for (int row = 0; row < table.Rows; row++, _records.EndRecord())
        {
            foreach (ref (string Name, JsonElement.ArrayEnumerator Cells) column in columns.AsSpan())
            {
                column.Cells.MoveNext();
                SetFields(column.Cells.Current, column.Name);
            }
        }
    }

    private void ReadKeyedColumns(JsonElement table)
    {
        ILookup<string, (string Column, JsonElement Value)> rows = table.EnumerateObject()
            .SelectMany(column => column.Value.EnumerateObject().Select(cell => (Key: cell.Name, Column: column.Name, cell.Value)))
            .ToLookup(cell => cell.Key, cell => (cell.Column, cell.Value));

        // Shorter keys than a year are the numbers of rows.
        bool dated = rows.All(row => row.Key.Length >= 4);
        foreach (IGrouping<string, (string Column, JsonElement Value)> row in rows)
        {
            if (dated)
            {
                _records.Set(_records.Column("date"), row.Key);
            }

            foreach ((string column, JsonElement value) in row)
            {
                SetFields(value, column);
            }

            _records.EndRecord();
        }
    }

    private void AddRow(JsonElement row)
    {
        if (_header is null && row.EnumerateArray().All(cell => cell.ValueKind == JsonValueKind.String && CellKinds.Of(cell.GetString()) is CellKind.Text or CellKind.Empty))
        {
            _header = [.. row.EnumerateArray().Select(cell => cell.ToString())];
            return;
        }

        _header ??= [];
        int column = 0;
        foreach (JsonElement cell in row.EnumerateArray())
        {
            SetFields(cell, column++ < _header.Length ? _header[column - 1] : Invariant($"Column {column}"));
        }

        _records.EndRecord();
    }

    private void SetFields(JsonElement value, string name)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (JsonProperty field in value.EnumerateObject())
                {
                    SetFields(field.Value, Join(name, field.Name));
                }

                break;
            case JsonValueKind.Array:
                _lists.Add(name);
                break;
            case JsonValueKind.Number:
                _records.Set(_records.Column(name), TypedCell.Number(value.GetRawText(), context.Options.DecimalMark));
                break;
            default:
                _records.Set(_records.Column(name), value.ToString());
                break;
        }
    }

    private sealed record Found(string Path, Form Form, JsonElement Value, JsonElement Parent, int Rows);
}
