using Microsoft.Extensions.Logging;

namespace SimilarityForecast.Fleet;

/// <summary>Everything that the fleet logs.</summary>
internal static partial class Log
{
    /// <summary>The caller hears of its own mistakes, so only a fault of the storage or the predictor needs an operator.</summary>
    public static void CallFailed(this ILogger logger, string operation, string series, Exception error)
    {
        LogLevel level = error is ArgumentException or KeyNotFoundException or OperationCanceledException ? LogLevel.Debug : LogLevel.Error;
        CallFailed(logger, level, operation, series, error);
    }

    [LoggerMessage(2, LogLevel.Warning, "The storage failed to {Action} the record {Record} of {Grain}.")]
    public static partial void StorageFailed(this ILogger logger, string action, string record, GrainId grain, Exception error);

    [LoggerMessage(EventId = 1, Message = "The call to {Operation} the series {Series} failed.")]
    private static partial void CallFailed(ILogger logger, LogLevel level, string operation, string series, Exception error);
}
