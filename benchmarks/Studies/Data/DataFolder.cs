using Studies.Frame;

namespace Studies.Data;

/// <summary>Reads the benchmark sets. It is strict: a study on a repaired file would no longer be the published one.</summary>
internal sealed class DataFolder
{
    private readonly string _root;

    public DataFolder(string root) => _root = Directory.Exists(root) ? root : throw new StudyException($"The data folder {root} does not exist.");

    public string IcmcPath => Path.Combine(_root, "icmc");

    public string TasksPath => Path.Combine(_root, "tasks");

    /// <summary>The ICMC-USP series that icmc/index.csv lists.</summary>
    public StudySeries[] Icmc()
    {
        CsvLine[] lines = CsvLine.ReadAll(Path.Combine(IcmcPath, "index.csv"));
        CsvLine header = lines.Length > 1 ? lines[0] : throw lines[0].Malformed("no series follows it");
        return [.. lines.Skip(1).Select(line =>
        {
            double[] values = Column(Path.Combine(IcmcPath, line[header.Column("file")]));
            int length = line.Positive(header.Column("m"));
            return values.Length == length
                ? Series(line, header.Column("id"), header.Column("max_p"), header.Column("h"), values)
                : throw line.Malformed($"m is {length}, but its file has {values.Length} values");
        })];
    }

    /// <summary>The first values of one of Abbas and Arif's series, by its file's name without the extension.</summary>
    public double[] Hybrid(string name, int length)
    {
        string path = Path.Combine(_root, "hybrid", $"{name}.csv");
        double[] values = Column(path);
        return values.Length >= length ? values[..length] : throw new StudyException($"{path} has {values.Length} values, but the study needs {length}.");
    }

    /// <summary>A file of one column, by its subfolder and its name without the extension.</summary>
    public double[] Values(string folder, string name) => Column(Path.Combine(_root, folder, $"{name}.csv"));

    /// <summary>A competition's series, by its file's name without the extension, such as m3_monthly.</summary>
    public StudySeries[] Competition(string name) =>
    [
        .. CsvLine.ReadAll(Path.Combine(_root, "competitions", $"{name}.csv"))
            .Select(line => Series(line, name: 0, period: 1, horizon: 2, line.Numbers(3, allowGaps: true))),
    ];

    private static StudySeries Series(CsvLine line, int name, int period, int horizon, double[] values) =>
        line.Positive(horizon) < values.Length
            ? new StudySeries(line[name], line.Positive(period), line.Positive(horizon), values)
            : throw line.Malformed($"the horizon is {line[horizon]}, but it must be shorter than the series' {values.Length} values");

    /// <summary>A file of one number a line, under a header or none.</summary>
    private static double[] Column(string path)
    {
        CsvLine[] lines = CsvLine.ReadAll(path);
        return [.. lines.Skip(lines[0].TryNumber(0, out _) ? 0 : 1).Select(line =>
            line.Count == 1 ? line.Numbers(0)[0] : throw line.Malformed($"it has {line.Count} fields, but must hold one number"))];
    }
}
