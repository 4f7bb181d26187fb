namespace SimilarityForecast;

/// <summary>The part of a forecast that says how it came about.</summary>
internal sealed record Explanation
{
    public static Explanation None { get; } = new();

    /// <summary>What the weight that lies on no neighbor is called.</summary>
    public string? Method { get; init; }

    /// <summary>The neighbors as the model found them: by its own steps, and with indexes into <see cref="Past"/>.</summary>
    public IReadOnlyList<IReadOnlyList<Neighbor>>? Neighbors { get; init; }

    /// <summary>The series that the neighbors lie in.</summary>
    public Past? Past { get; init; }

    /// <inheritdoc cref="Forecast.Members"/>
    public IReadOnlyList<MemberForecast> Members { get; init; } = [];

    /// <inheritdoc cref="Forecast.Inputs"/>
    public IReadOnlyList<Share> Inputs { get; init; } = [];

    /// <inheritdoc cref="Forecast.Adjustment"/>
    public double[] Adjustment { get; init; } = [];

    /// <summary>What each covariate, the holidays and the calendar add to each of the model's steps, against their usual values.</summary>
    public (string Name, double[] Values)[] Effects { get; init; } = [];

    /// <summary>The seasons that the method used, shortest first, with the steps in each.</summary>
    public (string Name, double Steps)[] Seasons { get; init; } = [];

    /// <summary>
    /// All effects by the user's steps, for a forecast that has left its series behind; otherwise null, and found on demand.
    /// </summary>
    public Effect[]? Split { get; init; }

    /// <summary>The forecast that this one was reconciled from, made again when it is asked for. It may start earlier.</summary>
    public Lazy<Forecast>? Basis { get; init; }

    /// <inheritdoc cref="Forecast.Window"/>
    public int? Window { get; init; }

    /// <inheritdoc cref="Forecast.Period"/>
    public int? Period { get; init; }
}
