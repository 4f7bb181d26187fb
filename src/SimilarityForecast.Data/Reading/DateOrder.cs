namespace SimilarityForecast.Data;

/// <summary>How to read a date such as 01/02/03.</summary>
public enum DateOrder
{
    /// <summary>1 February 2003.</summary>
    DayFirst,

    /// <summary>2 January 2003.</summary>
    MonthFirst,

    /// <summary>3 February 2001.</summary>
    YearFirst,
}
