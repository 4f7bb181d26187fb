namespace SimilarityForecast.Reference;

public enum NaiveMethod
{
    Tspi,
    Tsp,
    Global,
    Hybrid,
}

public enum NaiveRescaling
{
    Capped,
    Plain,
    Inclusive,
}

public readonly record struct NaiveNeighbor(int Start, double Distance, double Last, double Next);

public sealed record NaiveForecast(double[] Values, NaiveNeighbor[][] Neighbors);

/// <summary>The settings of a kNN predictor, for the slow and obvious <see cref="NaiveScan"/>. This project cannot see the library.</summary>
public sealed record NaiveKnn(NaiveMethod Method, int Window, int Neighbors)
{
    public NaiveDistance Distance { get; init; } = Method == NaiveMethod.Hybrid ? NaiveDistances.Chebyshev : NaiveDistances.Euclidean;

    /// <summary>Whether the distance is Cosine, Correlation or Geodesic.</summary>
    public bool IsAngular { get; init; }

    /// <summary>Null for no complexity factor.</summary>
    public NaiveEstimate? Complexity { get; init; } = Method == NaiveMethod.Tspi ? NaiveEstimates.SquaredDifference : null;

    /// <summary>From the neighbors and the query's last value.</summary>
    public Func<NaiveNeighbor[], double, double> Ensemble { get; init; } = (neighbors, _) => neighbors.Average(n => n.Next);

    public NaiveRescaling Rescaling { get; init; }

    public double Threshold { get; init; } = 0.8;

    public bool AvoidBias { get; init; } = true;

    public NaiveScan Fit(double[] series) => new(this, series);

    public NaiveForecast Predict(double[] series, int horizon) => Fit(series).Predict(horizon);
}
