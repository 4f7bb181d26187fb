namespace SimilarityForecast.Data;

/// <summary>What the values of one period become. Gaps among them are passed over.</summary>
public enum Aggregate
{
    /// <summary>Their total, and 0 for a period without rows.</summary>
    Sum,

    /// <summary>Their mean. Here and below <see cref="Count"/>, a period without rows is a gap.</summary>
    Mean,

    /// <summary>How many there are, and 0 for a period without rows.</summary>
    Count,

    /// <summary>The latest. Of several at one time, it is the one that comes last.</summary>
    Last,

    /// <summary>The least.</summary>
    Min,

    /// <summary>The greatest.</summary>
    Max,
}
