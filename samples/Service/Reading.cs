namespace Service;

/// <summary>One value of a series.</summary>
/// <param name="Timestamp">When it was measured. A time without an offset is UTC.</param>
/// <param name="Value">What was measured.</param>
internal sealed record Reading(DateTime Timestamp, double Value)
{
    /// <summary>A client's time in UTC, which is how the service keeps them.</summary>
    public static DateTime InUtc(DateTime time) =>
        time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc);
}

/// <summary>A reading beside what the model expected of it. Both are null for one that is late or too far ahead, or has no past.</summary>
/// <param name="Timestamp">When it was measured, in UTC.</param>
/// <param name="Value">What was measured.</param>
/// <param name="Expected">Its forecast.</param>
/// <param name="Probability">The probability of a reading at least as far out, on either side. The lower, the rarer.</param>
internal sealed record Verdict(DateTime Timestamp, double Value, double? Expected, double? Probability);
