using Studies.Data;

namespace Studies.Tests;

/// <summary>The expected values were worked out in Python, from the formulas.</summary>
public class ArtificialSeriesTests
{
    [Fact]
    public void They_have_the_papers_lengths_windows_and_horizons() =>
        Assert.Equal(
            [(2200, 100, 220), (590, 15, 88), (550, 70, 55), (551, 25, 100), (551, 7, 100)],
            ArtificialSeries.All().Select(series => (series.Values.Length, series.Period, series.Horizon)));

    [Fact]
    public void Seasonal() => Holds(ArtificialSeries.Seasonal(2200), 1e-12, (0, 1), (100, 0.5499778586384971), (2199, 3.2001485627542094));

    [Fact]
    public void High_frequency() => Holds(ArtificialSeries.HighFrequency(550), 1e-12, (0, 1), (100, 0.546037039167155), (549, 5.758137496773008));

    [Fact] // Each phase grows by a fixed ratio, so S(589) = S(71) (S(71) / S(57))^37.
    public void Multiplicative() =>
        Holds(ArtificialSeries.Multiplicative(590), 1e-10, (79, 0.011413472974271447), (80, 0.011632052490437585), (589, 21.868496511468926));

    [Fact] // SciPy's solve_ivp with DOP853 and tolerances of 1e-12, at times 0.05, 1 and 2.
    public void Lorenz() => Holds(ArtificialSeries.Lorenz(skipped: 1, 40), 1e-4, (0, 1.28755477), (19, -9.37857001), (39, -8.17349993));

    [Fact] // The method of steps: an exponential up to time 17, and one quadrature from there to 30.
    public void Mackey_Glass() => Holds(ArtificialSeries.MackeyGlass(skipped: 10, 21), 1e-5, (7, 0.49197210), (20, 1.02383825));

    private static void Holds(double[] series, double tolerance, params (int Index, double Value)[] expected) =>
        Assert.All(expected, point => Assert.Equal(point.Value, series[point.Index], tolerance));
}
