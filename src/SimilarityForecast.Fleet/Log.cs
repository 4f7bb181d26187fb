using Microsoft.Extensions.Logging;

namespace SimilarityForecast.Fleet;

/// <summary>Everything that the fleet logs.</summary>
internal static partial class Log
{
    /// <summary>The caller hears of its own mistakes, so only a fault of the storage or the predictor needs an operator.</summary>
    public static void CallFailed(this ILogger logger, string operation, string series, Exception error)
    {
        bool isCallers = error is ArgumentException or KeyNotFoundException or OperationCanceledException;

        // These come by the thousand when a silo can least afford to log them. The metrics count them.
        bool isOverload = error is LimitExceededException or TimeoutException;
        CallFailed(logger, isCallers || isOverload ? LogLevel.Debug : LogLevel.Error, operation, series, error);
    }

    [LoggerMessage(2, LogLevel.Warning, "The storage failed to {Action} the record {Record} of the series {Series}.")]
    public static partial void StorageFailed(this ILogger logger, string action, string record, string series, Exception error);

    [LoggerMessage(3, LogLevel.Warning, "The grain storage could not be checked at start-up.")]
    public static partial void StorageUnchecked(this ILogger logger, Exception error);

    [LoggerMessage(4, LogLevel.Warning, "The grain storage keeps the key of each cleared record; set DeleteStateOnClear in its options.")]
    public static partial void StorageKeepsKeys(this ILogger logger);

    [LoggerMessage(5, LogLevel.Critical, "The grain storage let two first writes of one record succeed, "
        + "so a series can become unreadable. "
        + "Give it a unique key; for PostgreSQL, run postgresql.sql from the SimilarityForecast.Fleet package.")]
    public static partial void StorageHasNoUniqueKey(this ILogger logger);

    [LoggerMessage(EventId = 1, Message = "The call to {Operation} the series {Series} failed.")]
    private static partial void CallFailed(ILogger logger, LogLevel level, string operation, string series, Exception error);
}
