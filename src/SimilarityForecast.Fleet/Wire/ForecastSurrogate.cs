using System.Runtime.CompilerServices;
using Orleans.Serialization.Cloning;

namespace SimilarityForecast.Fleet.Wire;

/// <summary>A <see cref="Forecast"/> on the wire. Its moments are not sent: the receiver works them out when asked, as the sender would.</summary>
/// <param name="Forecast">The forecast, with its members.</param>
/// <param name="Lists">The neighbors of any of them, each once.</param>
/// <param name="Series">The series that the neighbors lie in, each once.</param>
[GenerateSerializer]
[Immutable]
[Alias("forecast-with-past")]
internal readonly record struct ForecastSurrogate(PackedForecast Forecast, PackedNeighbors[] Lists, Excerpt[] Series);

/// <summary>A <see cref="Forecast"/>: its values, their dates, and its three parts.</summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-parts")]
internal sealed record PackedForecast(
    double[] Values,
    DateTime[] Timestamps,
    string? Zone,
    int[]? Steps,
    int FilledGaps,
    PackedDistribution Distribution,
    PackedExplanation Explanation,
    string[] Notes);

/// <summary>
/// An <see cref="Explanation"/>. Its neighbors and its series are indexes into those of the <see cref="ForecastSurrogate"/>.
/// Its effects and seasons go as the finished split, since a season is read from years of the series.
/// </summary>
[GenerateSerializer]
[Immutable]
[Alias("forecast-explanation")]
internal sealed record PackedExplanation(
    string? Method,
    (string Name, double Weight, PackedForecast Forecast)[] Members,
    (string Name, double Weight)[] Inputs,
    double[] Adjustment,
    int? Window,
    int? Period,
    int? Neighbors,
    int? Series,
    bool Iterated,
    int WholeFrom,
    (string Name, double[] Values)[] Split,
    PackedForecast? Basis);

[RegisterConverter]
internal sealed class ForecastConverter : IConverter<Forecast, ForecastSurrogate>
{
    private static readonly ConditionalWeakTable<Forecast, StrongBox<ForecastSurrogate>> Prepared = [];

    /// <summary>Packs a forecast ahead of its sending. Listing its neighbors is work for a forecast's thread, not for that of a connection.</summary>
    public static void Prepare(Forecast forecast) => Prepared.AddOrUpdate(forecast, new(ForecastPacker.Pack(forecast)));

    public ForecastSurrogate ConvertToSurrogate(in Forecast value) =>
        Prepared.TryGetValue(value, out StrongBox<ForecastSurrogate>? packed) && Prepared.Remove(value) ? packed.Value : ForecastPacker.Pack(value);

    public Forecast ConvertFromSurrogate(in ForecastSurrogate surrogate) => ForecastPacker.Unpack(surrogate);
}

/// <summary>Orleans copies each result before it sends it. A forecast does not change, and a copy would have to be packed all over again.</summary>
[RegisterCopier]
internal sealed class ForecastCopier : ShallowCopier<Forecast>;
