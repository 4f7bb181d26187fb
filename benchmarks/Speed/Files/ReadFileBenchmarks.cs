using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using BenchmarkDotNet.Attributes;
using SimilarityForecast.Data;

namespace Speed.Files;

/// <summary>Reading dated rows in a warm process, against a loop that is told the format and checks nothing.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The global cleanup disposes the file.")]
public class ReadFileBenchmarks
{
    private DatedFile _file = null!;

    [Params(100_000, 1_000_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Write() => _file = new DatedFile(DatedFile.Iso, Rows);

    [GlobalCleanup]
    public void Delete() => _file.Dispose();

    [Benchmark(Baseline = true)]
    public List<(DateTime, double)> SplitAndParse() =>
    [
        .. File.ReadLines(_file.Path).Skip(1).Select(line => line.Split(',')).Select(cells =>
            (DateTime.ParseExact(cells[0], "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture), double.Parse(cells[1], CultureInfo.InvariantCulture))),
    ];

    [Benchmark]
    public SeriesFile Read() => SeriesFile.Read(_file.Path);
}
