using System.Text.Json.Serialization;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;
using static SimilarityForecast.Json.JsonForm;

namespace SimilarityForecast.Json;

/// <summary>A <see cref="Covariate"/> in JSON.</summary>
internal sealed class CovariateForm
{
    public string? Name { get; set; }

    public bool? IsKnownAhead { get; set; }

    public double[]? Values { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string?[]? Categories { get; set; }

    /// <summary>The series that it was matched from, where that has entries which <see cref="Values"/> has no place for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SeriesForm? Source { get; set; }

    public static CovariateForm Of(TimeSeries series, CovariateSource source)
    {
        bool holdsMore = series.Spacing is null || series.AbsentDates.Count > 0 || (series.Zone is null && source.Dated?.Zone is not null);
        return new()
        {
            Name = source.Name,
            IsKnownAhead = source.IsKnownAhead,
            Values = source.Align(series, series.Timestamps, null),
            Categories = source.Categories?.ToArray(),
            Source = holdsMore && source.Dated is { } dated ? SeriesForm.Of(dated.WithValues(source.Values)) : null,
        };
    }

    /// <summary>The labels of some codes, if each code has one; null for numbers.</summary>
    public static string[]? Labels(string?[]? categories, double[] codes, string name)
    {
        if (categories is null)
        {
            return null;
        }

        string[] labels = Items(categories, nameof(Categories));
        bool IsCode(double code) => double.IsNaN(code) || (double.IsInteger(code) && code >= 0 && code < labels.Length);
        Require(
            labels.Length > 0 && Array.TrueForAll(codes, IsCode),
            $"'{name}' holds a code that none of its {labels.Length} Categories has");
        return labels;
    }

    public CovariateSource ToSource(TimeSeries series)
    {
        string name = Needed(Name, "A covariate's Name");
        double[] values = Needed(Values, $"Values of the covariate '{name}'");
        bool isKnownAhead = Needed(IsKnownAhead, $"IsKnownAhead of the covariate '{name}'");

        // One that is known ahead may stop short, if its dates did.
        Require(
            isKnownAhead || values.Length == series.Values.Length,
            $"The past covariate '{name}' has {values.Length} entries; it needs one for each of the {series.Values.Length} values");

        TimeSeries? dated = Source?.ToSeries();
        var source = new CovariateSource(name, isKnownAhead, dated?.Values ?? values, dated);
        Require(
            dated is null || (dated.Timestamps.Length > 0 && series.Timestamps.Length > 0 && IsAligned(source, series)),
            $"The Values of the covariate '{name}' are not those of its Source on the series' dates");
        Require(
            !Array.Exists(source.Values, entry => Math.Abs(entry) > Limits.Magnitude),
            $"The covariate '{name}' holds a number of magnitude above {Limits.Magnitude}");
        return source with { Categories = Labels(Categories, source.Values, name) };
    }

    private bool IsAligned(CovariateSource source, TimeSeries series) =>
        source.Align(series, series.Timestamps, null).AsSpan().SequenceEqual(Values);
}
