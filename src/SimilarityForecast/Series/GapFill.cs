namespace SimilarityForecast.Data;

/// <summary>What <see cref="TimeSeries.Fill"/> puts in a gap.</summary>
public enum GapFill
{
    /// <summary>A straight line between the values on either side.</summary>
    Linear,

    /// <summary>The last value before the gap.</summary>
    LastValue,

    /// <summary>The value one period earlier. A gap in the first period is filled linearly.</summary>
    SeasonEarlier,

    /// <summary>Zero, for sales or payments, where no row means that nothing happened.</summary>
    Zero,
}
