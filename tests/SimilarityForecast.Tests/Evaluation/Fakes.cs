namespace SimilarityForecast.Tests.Evaluation;

/// <summary>A user's own predictor: it forecasts whatever a function of the fitted values and the horizon gives.</summary>
internal sealed class Scripted(string name, Func<double[], int, double[]> forecast) : IPredictor
{
    public static Scripted Constant(double value) => new($"Always {value}", (_, horizon) => [.. Enumerable.Repeat(value, horizon)]);

    public IForecastModel Fit(ReadOnlySpan<double> series) => new Model([.. series], forecast);

    public override string ToString() => name;

    private sealed class Model(List<double> seen, Func<double[], int, double[]> forecast) : IForecastModel
    {
        public Forecast Predict(int horizon) => new(forecast([.. seen], horizon));

        public void Append(double value) => seen.Add(value);
    }
}

/// <summary>Unlike <see cref="Progress{T}"/>, it is told at once, on the reporting thread.</summary>
internal sealed class DirectProgress(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
