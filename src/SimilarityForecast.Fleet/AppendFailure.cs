namespace SimilarityForecast.Fleet;

/// <summary>A series that <see cref="FleetExtensions.AppendMany"/> could not store.</summary>
public sealed class AppendFailure
{
    internal AppendFailure(int index, string id, Exception error) => (Index, Id, Error) = (index, id, error);

    /// <summary>The series' position in the input, from 0.</summary>
    public int Index { get; }

    /// <summary>Its name, which is its id.</summary>
    public string Id { get; }

    /// <summary>What its append threw.</summary>
    public Exception Error { get; }

    /// <summary>The id and the error's message.</summary>
    public override string ToString() => $"{Id}: {Error.Message}";
}
