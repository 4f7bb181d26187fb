using System.Globalization;

namespace Speed.Files;

/// <summary>A generated file of quarter-hourly values, deleted when it is disposed.</summary>
internal sealed class DatedFile : IDisposable
{
    public const string Iso = "ISO dates";

    private const string German = "German, newest first";
    private const string Long = "long, 100 series";
    private const string Prices = "five columns, UTC";

    public DatedFile(string shape, int rows)
    {
        var random = new Random(1);
        var german = new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };
        using var writer = new StreamWriter(Path);
        writer.WriteLine(shape switch { German => "Datum;Wert", Long => "unique_id,ds,y", Prices => "date,open,high,low,close,volume", _ => "date,value" });
        for (int row = 0; row < rows; row++)
        {
            writer.WriteLine(shape switch
            {
                German => $"{Date(rows - row, "dd.MM.yyyy HH:mm")};{(random.NextDouble() * 9000).ToString("N2", german)}",
                Long => $"S{row % 100},{Date(row / 100, "yyyy-MM-dd HH:mm:ss")},{Value()}",
                Prices => $"{Date(row, "s")}Z,{Value()},{Value()},{Value()},{Value()},{random.Next(1_000_000)}",
                _ => $"{Date(row, "yyyy-MM-dd HH:mm:ss")},{Value()}",
            });
        }

        string Value() => (random.NextDouble() * 1000).ToString("F2", CultureInfo.InvariantCulture);
        static string Date(int step, string format) => new DateTime(2000, 1, 1).AddMinutes(15.0 * step).ToString(format, CultureInfo.InvariantCulture);
    }

    public static string[] Shapes => [Iso, German, Long, Prices];

    public string Path { get; } = System.IO.Path.GetTempFileName();

    public void Dispose() => File.Delete(Path);
}
