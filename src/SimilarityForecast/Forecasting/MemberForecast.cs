namespace SimilarityForecast;

/// <summary>One member's part in a committee's forecast.</summary>
public sealed class MemberForecast
{
    internal MemberForecast(string name, double weight, Forecast forecast)
    {
        Name = name;
        Weight = weight;
        Forecast = forecast;
    }

    /// <summary>The member's name.</summary>
    public string Name { get; }

    /// <summary>Its weight. The members' weights sum to 1.</summary>
    public double Weight { get; }

    /// <summary>What it forecast alone, with its neighbors.</summary>
    public Forecast Forecast { get; }
}
