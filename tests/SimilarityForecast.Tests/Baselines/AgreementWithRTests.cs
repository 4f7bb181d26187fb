using SimilarityForecast.Baselines;
using static SimilarityForecast.Tests.Baselines.RSeries;

namespace SimilarityForecast.Tests.Baselines;

/// <summary>Steps 1, 2 and 14 as R's <c>forecast</c> 8.20 gives them. Each test quotes its call.</summary>
public class AgreementWithRTests
{
    private const double Exact = 1e-10;

    /// <summary>Two optimizers stop at slightly different points.</summary>
    private const double Fitted = 2e-4;

    [Fact] // naive(gas)
    public void Naive() => Agrees(new Naive(), Gas, Exact, 613.1, 613.1, 613.1);

    [Fact] // snaive(gas)
    public void Seasonal_naive() => Agrees(new SeasonalNaive(4), Gas, Exact, 281.8, 787.6, 787.6);

    [Fact] // rwf(gas, drift = TRUE)
    public void Drift() => Agrees(new Drift(), Gas, Exact, 613.878378378, 614.656756757, 623.997297297);

    [Fact] // meanf(tail(gas, 5))
    public void Moving_average() => Agrees(new MovingAverage(5), Gas, Exact, 676.22, 676.22, 676.22);

    [Fact] // ses(nile, alpha = 0.3, initial = "simple")
    public void Smoothing_with_a_given_alpha() =>
        Agrees(new SimpleExponentialSmoothing { Alpha = 0.3 }, Nile, Exact, 936.261963287, 936.261963287, 936.261963287);

    [Fact] // ses(nile)
    public void Fitted_smoothing()
    {
        var smoothing = new SimpleExponentialSmoothing();
        Agrees(smoothing, Nile, Fitted, 951.263164619, 951.263164619, 951.263164619);
        Assert.Equal(0.377357, smoothing.Estimate(Nile).Alpha.Value, 1e-3);
        Assert.Equal(1114.31, smoothing.Estimate(Nile).InitialLevel.Value, 0.5);
    }

    [Fact] // thetaf(gas)
    public void Theta_with_a_season() => Agrees(new Theta(4), Gas, Fitted, 291.225363360, 828.171888554, 875.025882129);

    [Theory] // thetaf(ts(nile, frequency = period))
    [InlineData(1)]
    [InlineData(4)]
    public void Theta_without_a_season(int period) => Agrees(new Theta(period), Nile, Fitted, 942.403290791, 939.059951204, 898.939876157);

    [Theory] // forecast(HoltWinters(ts(gas, frequency = period), 0.3, 0.1, 0.2, form))
    [InlineData(4, SeasonalForm.Additive, 418.288553787, 849.737510084, 988.779578951)]
    [InlineData(3, SeasonalForm.Additive, 819.413629631, 829.010196654, 1022.236040035)]
    [InlineData(4, SeasonalForm.Multiplicative, 297.067771228, 853.300126453, 1003.041588952)]
    [InlineData(3, SeasonalForm.Multiplicative, 795.179456868, 840.667043996, 1049.592523997)]
    public void Holt_Winters_with_given_constants(int period, SeasonalForm form, double first, double second, double last) =>
        Agrees(new HoltWinters(period, form) { Alpha = 0.3, Beta = 0.1, Gamma = 0.2 }, Gas, Exact, first, second, last);

    [Theory] // forecast(HoltWinters(gas, alpha, seasonal = form))
    [InlineData(null, SeasonalForm.Additive, 318.896632281, 824.352329182, 930.477329182)]
    [InlineData(0.3, SeasonalForm.Additive, 341.556657183, 846.439728785, 952.564728785)]
    [InlineData(null, SeasonalForm.Multiplicative, 290.434456035, 839.801058987, 961.571321251)]
    public void Fitted_Holt_Winters(double? alpha, SeasonalForm form, double first, double second, double last) =>
        Agrees(new HoltWinters(4, form) { Alpha = alpha }, Gas, Fitted, first, second, last);

    [Fact] // forecast(HoltWinters(nile, 0.3, 0.1, gamma = FALSE))
    public void Holt_with_given_constants() =>
        Agrees(new HoltWinters(1) { Alpha = 0.3, Beta = 0.1 }, Nile, Exact, 902.479834384, 899.727719960, 866.702346876);

    [Fact] // forecast(HoltWinters(nile, gamma = FALSE))
    public void Fitted_Holt() => Agrees(new HoltWinters(1), Nile, Fitted, 967.807227808, 969.652762185, 991.799174707);

    private static void Agrees(IPredictor predictor, double[] series, double tolerance, double first, double second, double last)
    {
        double[] values = predictor.Predict(series, 14).Values;
        Assert.Equal(first, values[0], tolerance * first);
        Assert.Equal(second, values[1], tolerance * second);
        Assert.Equal(last, values[13], tolerance * last);
    }
}
