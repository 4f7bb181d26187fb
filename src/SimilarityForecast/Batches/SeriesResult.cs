using System.Diagnostics.CodeAnalysis;
using static System.FormattableString;

namespace SimilarityForecast;

/// <summary>What became of one series in <c>PredictMany</c>: its forecast or its error.</summary>
public sealed class SeriesResult
{
    internal SeriesResult(int index, Forecast? forecast, Exception? error) => (Index, Forecast, Error) = (index, forecast, error);

    /// <summary>The series' position in the input, from 0.</summary>
    public int Index { get; }

    /// <summary>The forecast, or null if the series failed.</summary>
    public Forecast? Forecast { get; }

    /// <summary>What the predictor threw, or null if it did not.</summary>
    public Exception? Error { get; }

    /// <summary>Whether there is a forecast.</summary>
    [MemberNotNullWhen(true, nameof(Forecast))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Error is null;

    /// <summary>The series' index, and its forecast or its error.</summary>
    public override string ToString() =>
        Succeeded ? Invariant($"Series {Index}: {Forecast}") : Invariant($"Series {Index} failed: {Error.Message}");
}
