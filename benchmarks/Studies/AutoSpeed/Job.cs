namespace Studies.AutoSpeed;

/// <summary>Forecasts to time, with what followed each.</summary>
/// <param name="Name">What the tables call it.</param>
/// <param name="Workload">The name of the method of <see cref="Workloads"/> that does it.</param>
/// <param name="Period">The steps in a season.</param>
/// <param name="Series">The pasts, with their covariates over the horizon. A live job has one, with the appended values.</param>
/// <param name="Actual">What followed each forecast.</param>
internal sealed record Job(string Name, string Workload, int Period, PlainSeries[] Series, double[][] Actual)
{
    public int Horizon => Actual[0].Length;

    public int Count => Actual.Length;

    public bool IsLive => Workload == nameof(Workloads.Live);

    /// <summary>The mean MASE of some forecasts, which are those of the numbers 0, stride, 2 stride and so on.</summary>
    public double Mase(IEnumerable<Timed> forecasts, int stride = 1)
    {
        double[] scales = Array.ConvertAll(Series, series => Scale(IsLive ? series.Values[..^Count] : series.Values));
        return forecasts.Select((one, i) => Error(one.Forecast, Actual[i * stride]) / scales[IsLive ? 0 : i * stride]).Average();
    }

    private static double Error(double[] forecast, double[] actual) =>
        forecast.Zip(actual, (one, other) => Math.Abs(one - other)).Average();

    private double Scale(double[] past) => Error(past[..^Period], past[Period..]);
}
