using System.Runtime.InteropServices;
using SimilarityForecast.Fleet.Packing;
using SimilarityForecast.Uncertainty;

namespace SimilarityForecast.Fleet.Wire;

/// <summary>
/// A <see cref="PredictiveDistribution"/>. Its quantiles at the knots are all that is ever read of its quantile function.
/// Its recorded errors go as a part of its dependence, which the receiver could not find without the whole series and the pool.
/// </summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-distribution")]
internal sealed record PackedDistribution(
    (double Least, double Most, bool NeverFalls, bool[] Closed) Bounds,
    double[]? Knots,
    (double Level, double[] Lower, double[] Upper)[] Intervals,
    bool IsRounded,
    byte[]? Dependence,
    double[][]? Paths,
    DateTime?[]? Origins)
{
    /// <summary>The most that its scenarios take on the wire.</summary>
    public long ScenarioBytes => (Dependence?.Length ?? 0) + (9L * Scenarios.Count * (Paths?.Length ?? 0));

    public static PackedDistribution Of(Forecast forecast)
    {
        PredictiveDistribution distribution = forecast.Distribution;
        QuantileFunction? quantiles = distribution.Intervals.Count > 0 ? distribution.Quantiles : null;
        Scenarios? paths = distribution.Paths?.Invoke(default);
        bool canBeDrawn = quantiles is not null && paths is null && forecast.Values.Length <= Scenarios.MostSteps;
        return new(
            (distribution.Bounds.Least, distribution.Bounds.Most, distribution.Bounds.NeverFalls, distribution.Bounds.Closed),
            quantiles?.ToTable(),
            [.. distribution.Intervals.Select(band => (band.Level, band.Lower, band.Upper))],
            quantiles?.IsRounded ?? false,
            canBeDrawn ? Write(DependenceEstimator.Of(forecast)) : null,
            paths?.Steps,
            paths?.Origins.ToArray());
    }

    public PredictiveDistribution Unpack()
    {
        QuantileFunction? quantiles = Knots is null ? null : QuantileFunction.FromTable(Knots) with { IsRounded = IsRounded };
        return new()
        {
            Bounds = new(Bounds.Least, Bounds.Most, Bounds.NeverFalls) { Closed = Bounds.Closed },
            Quantiles = quantiles,
            Intervals = Array.ConvertAll(Intervals, band => new PredictionInterval(band.Level, band.Lower, band.Upper)),
            Dependence = Dependence is null ? null : Read(Dependence, quantiles!.Steps),
            Paths = Paths is null ? null : Scenarios.Kept(Paths, Origins!),
        };
    }

    private static byte[] Write(StepDependence dependence) => Binary.Write(writer =>
    {
        writer.WriteList(dependence.Rows, row =>
        {
            writer.Write((short)row.Path);
            writer.Write(row.Origin.HasValue);
            writer.WriteRaw<DateTime>(row.Origin is DateTime origin ? [origin] : []);
            writer.Write(row.Share);
            writer.WriteRaw<sbyte>(row.Errors);
        });
        writer.WriteRaw<LocalLevel>([dependence.Model]);
        writer.Write(dependence.Seed);
        writer.Write(dependence.IsWhole);
    });

    private static StepDependence Read(byte[] bytes, int steps) => Binary.Read(bytes, reader =>
    {
        ErrorRow[] rows = reader.ReadList(() =>
        {
            var row = new ErrorRow(
                reader.ReadInt16(), reader.ReadBoolean() ? One<DateTime>(reader) : null, reader.ReadSingle(), new sbyte[steps]);
            reader.ReadRaw<sbyte>(row.Errors);
            return row;
        });
        return new StepDependence(rows, One<LocalLevel>(reader), reader.ReadInt32(), reader.ReadBoolean());
    });

    private static T One<T>(BinaryReader reader)
        where T : unmanaged
    {
        T value = default;
        reader.ReadRaw(MemoryMarshal.CreateSpan(ref value, 1));
        return value;
    }
}
