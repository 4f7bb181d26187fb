using SimilarityForecast.Baselines;
using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

public class WordTests
{
    private const double Gap = double.NaN;

    [Theory]
    [InlineData("False,True,,TRUE", new[] { 0, 1, Gap, 1 })]
    [InlineData("ja,nein,n/a,Ja", new[] { 1, 0, Gap, 1 })]
    [InlineData("0,1,#REF!,1", new[] { 0, 1, Gap, 1 })]
    [InlineData(",1.0,,", new[] { 0.0, 1, 0, 0 })]
    [InlineData(",,x,", new[] { 0.0, 0, 1, 0 })]
    [InlineData("rival,none,Rival,flyer", new[] { 0.0, 1, 0, 2 })]
    [InlineData(",Easter,,Fair", new[] { 0.0, 1, 0, 2 })]
    [InlineData("0,a,0,0,b,0", new[] { 0.0, 1, 0, 0, 2, 0 })]
    [InlineData("a,b,a,b,a,NA,a,b,a,b,", new[] { 0, 1, 0, 1, 0, Gap, 0, 1, 0, 1, Gap })]
    [InlineData("1,,,1,,,1,,,1,,,1,", new[] { 1.0, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0 })]
    public void A_column_of_words_is_a_covariate_in_either_order_of_the_rows(string words, double[] expected)
    {
        object[][] rows = [.. Rows(words.Split(','))];

        Assert.All([rows, [.. Enumerable.Reverse(rows)]], (object[][] ordered) =>
        {
            SeriesFile file = Read(Table("date,sales,promo", ordered));
            Assert.Equal(expected, file["sales"].WithCovariate(file["Promo"]).Covariates[0].Values);
        });
    }

    [Fact]
    public void The_list_of_series_stays_as_it_is()
    {
        SeriesFile file = Read("date,sales,promo,open\n2024-01-01,5,yes,1\n2024-01-02,7,no,\n2024-01-03,6,no,1\n");

        Assert.Equal("sales 2024-01-01 daily: 5 7 6 | open 2024-01-01 daily: 1 NaN 1", Summary(file));
        Assert.EndsWith("'sales', 'open', and beside them 'promo'.", Assert.Throws<KeyNotFoundException>(() => file["price"]).Message);
    }

    [Fact]
    public void Ids_share_the_codes()
    {
        object[][] rows = [.. Rows(["tv", "radio", "tv"]).Select(row => row.Prepend("a").ToArray())];
        SeriesFile file =
            Read(Table("store,date,sales,ad", [.. rows, .. Rows(["web", "tv", "tv"]).Select(row => row.Prepend("b").ToArray())]));

        Assert.Equal([2, 0, 0], file["b"].WithCovariate(file["b: ad"]).Covariates[0].Values);
    }

    [Fact]
    public void Categories_are_never_added_up_or_forecast()
    {
        const string Log = "date,sales,ad\n2024-01-01,1,tv\n2024-01-01,2,web\n2024-01-02,3,web\n2024-01-02,4,web\n2024-01-03,5,tv\n";
        TimeSeries merged = Read(Log, new() { RepeatedDates = RepeatedDates.Sum, IdColumns = [] })["ad"];

        Assert.Equal([1, 1, 0], merged.Values);
        Assert.Equal([1, 1, 0], Read(Log, new() { Every = Frequency.Daily })["ad"].Values);
        Assert.Contains("'ad' holds categories", Assert.Throws<ArgumentException>(() => new Naive().Predict(merged, 1)).Message);
        Assert.Throws<InvalidOperationException>(() => merged.Fill(GapFill.Linear));
        Assert.Throws<InvalidOperationException>(() => merged.Resample(Frequency.Weekly));
    }

    [Theory]
    [InlineData(20, 1, "'note' is free text")]
    [InlineData(100, 5, "'note' is free text")]
    [InlineData(60, 1, "'note' has more than 50 different texts")]
    public void Free_text_is_refused_by_name(int rows, int every, string cause)
    {
        string[] notes = [.. Enumerable.Range(0, rows).Select(i => i % every == 0 ? $"a customer called about order {i}" : "")];
        SeriesFile file = Read(Table("date,sales,note", Rows(notes)));

        Assert.Contains(cause, Assert.Throws<KeyNotFoundException>(() => file["note"]).Message);
    }

    private static IEnumerable<object[]> Rows(string[] words) =>
        words.Select((word, day) => new object[] { new DateTime(2024, 1, 1).AddDays(day), 10 + (day * day % 7), word });
}
