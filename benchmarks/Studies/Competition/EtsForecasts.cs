using Studies.Data;
using Studies.Frame;

namespace Studies.Competition;

/// <summary>What benchmarks/peers/ets.R wrote for a set: for each series its CPU time, its forecast, and its 80% and 95% bands.</summary>
internal sealed class EtsForecasts
{
    private const int Parts = 5;

    private readonly double[][][] _parts;

    private EtsForecasts(CompetitionSet set, CsvLine[] lines)
    {
        _parts = [.. set.Series.Zip(lines, (series, line) => line[0] == series.Name && line.Count == 2 + (Parts * series.Horizon)
            ? line.Numbers(2).Chunk(series.Horizon).ToArray()
            : throw line.Malformed($"it must be series {series.Name}, a time and {Parts * series.Horizon} values"))];
        Milliseconds = 1000 * lines.Average(line => line.Numbers(1)[0]);
    }

    /// <summary>The mean CPU time of a fit and a forecast.</summary>
    public double Milliseconds { get; }

    /// <summary>The set's forecasts, or null if the folder is not given or has none for it.</summary>
    public static EtsForecasts? Read(string? folder, CompetitionSet set)
    {
        if (folder is not null && !Directory.Exists(folder))
        {
            throw new StudyException($"The folder {folder} does not exist; benchmarks/peers/ets.R writes it.");
        }

        string path = Path.Combine(folder ?? "", $"{set.Name}.csv");
        if (folder is null || !File.Exists(path))
        {
            return null;
        }

        CsvLine[] lines = CsvLine.ReadAll(path);
        return lines.Length == set.Series.Length
            ? new EtsForecasts(set, lines)
            : throw new StudyException($"The file {path} has {lines.Length} lines, but the set has {set.Series.Length} series.");
    }

    public double[] Values(int series) => _parts[series][0];

    /// <summary>Band 0 is the 80% one, and band 1 the 95% one.</summary>
    public (double[] Lower, double[] Upper) Band(int series, int band) => (_parts[series][1 + (2 * band)], _parts[series][2 + (2 * band)]);
}
