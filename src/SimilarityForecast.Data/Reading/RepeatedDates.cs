namespace SimilarityForecast.Data;

/// <summary>What becomes of several values of one series with the same date. Gaps among them are passed over.</summary>
public enum RepeatedDates
{
    /// <summary>The file is refused, with the two lines.</summary>
    Refuse,

    /// <summary>The one that stands first in the file is kept.</summary>
    First,

    /// <summary>The one that stands last in the file is kept.</summary>
    Last,

    /// <summary>They are added up, as a day's payments are.</summary>
    Sum,

    /// <summary>They are averaged.</summary>
    Mean,
}
