namespace SimilarityForecast.Data.Reading;

/// <summary>A column that is not listed among a file's series, but is given to those who ask for it by name.</summary>
/// <param name="Name">Its header, after its id where the table has several.</param>
/// <param name="Series">Its entries at the dates of their rows; null if it cannot be used.</param>
/// <param name="Fault">Why it cannot, as the rest of a sentence about it.</param>
internal sealed record SideColumn(string Name, TimeSeries? Series, string? Fault = null);
