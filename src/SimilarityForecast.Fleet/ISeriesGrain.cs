using Orleans.Concurrency;
using SimilarityForecast.Data;
using SimilarityForecast.Fleet.Appending;
using SimilarityForecast.Fleet.Silo;

namespace SimilarityForecast.Fleet;

/// <summary>One live series of a cluster. The grain's key is the series' id, of at most 200 characters.</summary>
/// <remarks>
/// A call throws <see cref="IOException"/> if the storage fails, and can then be sent again. It throws <see cref="InvalidDataException"/> if a
/// record that it needs is damaged or of a newer format, and leaves that record as it is.
/// </remarks>
[Alias("forecast-series")]
public interface ISeriesGrain : IGrainWithStringKey
{
    /// <summary>Stores values by their dates, all of them or none, and returns once they are stored. Sending them again changes nothing.</summary>
    /// <param name="dates">Up to 1,000,000 rising dates. They may lie before or between the stored ones.</param>
    /// <param name="values">A value within ±1e120 for each date, or NaN for a gap that a later call can fill.</param>
    /// <param name="correct">
    /// Whether a value replaces another that is stored for its date. NaN then takes the stored one back, and its date too if that does
    /// not fit the series.
    /// </param>
    /// <exception cref="ArgumentException">The input is refused, or a date already has another value. The series is as it was.</exception>
    [Alias("append")]
    [AppendRequest]
    Task Append(DateTime[] dates, double[] values, bool correct = false);

    /// <summary>Stores dated values in the same way, with their covariates, holidays and zone.</summary>
    /// <param name="series">
    /// The values; its name is not used. To send a covariate's future alone, give a gap for a value. A covariate that is known ahead replaces its
    /// entries on the dates that have no value yet, as a newer weather forecast does.
    /// </param>
    /// <param name="correct">Whether values, covariates, holidays and the zone replace those that are stored. A gap replaces nothing.</param>
    /// <exception cref="ArgumentException">The input is refused, or a date already has another value. The series is as it was.</exception>
    [Alias("append-series")]
    [AppendRequest]
    Task Append(TimeSeries series, bool correct = false);

    /// <summary>The forecast of the silo's predictor for the stored series. The series takes other calls while it is computed.</summary>
    /// <param name="horizon">The number of steps after the last known value.</param>
    /// <param name="cancellationToken">Stops the forecast.</param>
    /// <exception cref="KeyNotFoundException">Nothing is stored under this id.</exception>
    /// <exception cref="ArgumentException">The predictor refuses the horizon or the series.</exception>
    /// <exception cref="LimitExceededException">The silo is too busy to answer in time. Send the call again later.</exception>
    [Alias("predict")]
    [AlwaysInterleave]
    [PredictRequest]
    Task<Forecast> Predict(int horizon, CancellationToken cancellationToken = default);

    /// <summary>The stored series, named by its id, with its covariates, holidays and zone.</summary>
    /// <exception cref="KeyNotFoundException">Nothing is stored under this id.</exception>
    [Alias("read")]
    Task<TimeSeries> Read();

    /// <summary>Removes the series from the storage. An append then starts a new one.</summary>
    /// <returns>Whether there was one.</returns>
    [Alias("delete")]
    Task<bool> Delete();
}
