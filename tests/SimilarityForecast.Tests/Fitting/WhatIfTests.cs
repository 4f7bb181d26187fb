using SimilarityForecast.Baselines;
using SimilarityForecast.Data;
using SimilarityForecast.Reference;
using SimilarityForecast.Tests.Auto;
using SimilarityForecast.Tests.Support;

namespace SimilarityForecast.Tests.Fitting;

public class WhatIfTests
{
    private const int Length = 200;
    private const double Gap = double.NaN;

    private static readonly double[] Price = Generated.Noise(Length + 3, 2);
    private static readonly string[] Kinds =
        [.. Enumerable.Range(0, Length + 3).Select(t => t % 5 == 0 ? "radio" : t % 9 == 0 ? "mail" : "rest")];
    private static readonly TimeSeries Sales = Dated.Daily([.. Dated.Weeks(Length).Select((value, t) => value - (10 * Price[t]))]);
    private static readonly TimeSeries Priced = Sales.WithCovariate("price", Price).WithCategory("kind", Kinds);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Another_future_gives_the_forecast_of_a_series_that_has_it_and_leaves_the_model_as_it_was(bool auto)
    {
        IPredictor predictor = (auto ? (IPredictor)new AutoKnn() : new LearnedKnn()).WithIntervals(0.8);
        IForecastModel model = predictor.Fit(Priced);
        double[] dearer = [.. Price[Length..].Select(price => price + 1)];
        Forecast before = model.Predict(3);

        Forecast supposed = model.WhatIf("price", dearer).Predict(3);

        TimeSeries other = Sales.WithCovariate("price", [.. Price[..Length], .. dearer]).WithCategory("kind", Kinds);
        Assert.Equal(predictor.Predict(other, 3).Numbers(), supposed.Numbers());
        Assert.InRange(supposed.Values.Average() - before.Values.Average(), -12, -7);
        Assert.Equal(before.Numbers(), model.Predict(3).Numbers());
        Clock.AssertSame(Priced, model.Series());
    }

    [Fact]
    public void Futures_go_by_position_label_or_date_and_can_be_combined()
    {
        IForecastModel model = new Naive().Fit(Priced);
        var dated = new TimeSeries("price", [5, 6, 7, 8, 9], Dated.Days(Length + 4)[(Length - 1)..]);

        IReadOnlyList<Covariate> both = model.WhatIf("price", [Gap, 4]).WhatIf("kind", ["MAIL", null, "radio"]).Series().Covariates;

        Assert.Equal([Price[Length], 4, Price[Length + 2]], both[0].Values[Length..]);
        Assert.Equal(["mail", "rest", "radio"], both[1].Values[Length..].Select(code => both[1].Categories[(int)code]));
        Assert.Equal([.. Price[..Length], 6, 7, 8, 9], model.WhatIf(dated).Series().Covariates[0].Values);
    }

    [Fact]
    public void A_future_that_cannot_be_used_is_refused_by_name()
    {
        IForecastModel model = new Naive().Fit(Priced.WithPastCovariate("visitors", Generated.Noise(Length, 5)));

        Check.Refused("name", () => model.WhatIf("visitors", [1]), "'visitors'", "'price', 'kind'");
        Check.Refused("future", () => model.WhatIf("price", [1, double.PositiveInfinity]), "step 1");
        Check.Refused("future", () => model.WhatIf("price", [Gap]), "no entry");
        Check.Refused("future", () => model.WhatIf("kind", [3]), "categories");
        Check.Refused("labels", () => model.WhatIf("kind", ["posters"]), "'posters'", "radio, rest, mail");
        Check.Refused("covariate", () => model.WhatIf(Dated.Daily([1, 2], "price")), "no entry");
        Check.Refused("covariate", () => model.WhatIf(Dated.Hourly([1, 2]).Named("price")), "hourly", "daily");
    }

    [Fact]
    public void A_what_if_takes_no_readings_and_ends_when_its_model_takes_one()
    {
        IForecastModel model = new Naive().Fit(Priced);
        IForecastModel supposed = model.WhatIf("price", [1]).WhatIf("price", [2]);

        Assert.Contains("takes no readings", Assert.Throws<InvalidOperationException>(() => supposed.Append(5)).Message);
        model.Append(5);
        Assert.Contains("call WhatIf", Assert.Throws<InvalidOperationException>(() => supposed.Predict(1)).Message);
    }
}
