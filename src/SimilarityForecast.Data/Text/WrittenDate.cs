namespace SimilarityForecast.Data.Text;

/// <summary>The stretch of time that a date names.</summary>
internal enum DatePrecision : byte
{
    /// <summary>Not a date.</summary>
    None,
    Year,
    Half,
    Quarter,
    Month,
    Day,
}

/// <summary>A date read from a cell, with what its text leaves open.</summary>
/// <param name="Clock">The start of the stretch, as written.</param>
/// <param name="Precision">The length of the stretch.</param>
internal readonly record struct WrittenDate(DateTime Clock, DatePrecision Precision)
{
    public int? OffsetMinutes { get; init; }

    /// <summary>Another <see cref="DateOrder"/> may give another date.</summary>
    public bool DependsOnOrder { get; init; }

    public bool HasTwoDigitYear { get; init; }

    /// <summary>The week, if the text numbers one. Only the whole column tells which day it starts on.</summary>
    public (short Year, short Number) Week { get; init; }
}
