using System.Globalization;
using System.Text;

namespace SimilarityForecast.Data.Writing;

/// <summary>Writes forecasts as CSV.</summary>
internal static class CsvOutput
{
    public static void Write(Stream stream, ForecastRows rows)
    {
        // Excel takes a file without a byte-order mark for a legacy code page, while scripts trip over one: mark only where it matters.
        using var writer = new StreamWriter(stream, new UTF8Encoding(rows.Names.Any(name => !Ascii.IsValid(name))), 1 << 16, leaveOpen: true);
        Write(writer, rows);
    }

    public static void Write(TextWriter writer, ForecastRows rows)
    {
        writer.WriteLine($"series{(rows.HasDates ? ",date" : "")}{(rows.HasSteps ? ",step" : "")},{string.Join(',', rows.Numbers)}");
        var line = new StringBuilder();
        string name = "";
        foreach (ForecastRows.Row row in rows.All())
        {
            line.Clear().Append(name = row.Step == 1 ? Text(row.Name) : name);
            if (rows.HasDates)
            {
                line.Append(',').Append(rows.DateText(row));
            }

            if (rows.HasSteps)
            {
                line.Append(CultureInfo.InvariantCulture, $",{row.Step}");
            }

            for (int column = 0; column < rows.Numbers.Length; column++)
            {
                line.Append(CultureInfo.InvariantCulture, $",{row[column]}");
            }

            writer.WriteLine(line);
        }
    }

    /// <summary>A name as a cell. Semicolons and tabs are quoted too, since a spreadsheet may split on them.</summary>
    public static string Text(string name)
    {
        if (name is ['\t' or '\r' or '\n', ..] || name.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..])
        {
            name = "'" + name;
        }

        return name.Any(c => c is ',' or ';' or '\t' or '"' or '\r' or '\n') ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : name;
    }
}
