using static SimilarityForecast.Data.Tests.Sample;

namespace SimilarityForecast.Data.Tests;

/// <summary>
/// What monitoring systems and pandas write as text. In a test's text, @1 to @3 stand for the first days of May 2024 as Unix times.
/// </summary>
public class MonitoringTests
{
    private const string Days = "2024-05-01 daily";

    [Theory]
    [InlineData(
        "{'status':'success','data':{'result':[{'metric':{'__name__':'load','host':'a'},'values':[[@1,'1.5'],[@2,'NaN'],[@3,'2']]},"
        + "{'metric':{'__name__':'load','host':'b'},'values':[[@1,'4'],[@2,'6']]}]}}",
        $"load, a {Days}: 1.5 NaN 2 | load, b {Days}: 4 6")]
    [InlineData("[{'target':'x.y','tags':{'name':'x.y'},'datapoints':[[null,@1],[3,@2],[1,@3]]}]", $"x.y {Days}: NaN 3 1")]
    [InlineData(
        "[{'target':'bytes','datapoints':[[1700000001,@1],[1700000005,@2],[1700000006,@3]]}]",
        $"bytes {Days}: 1700000001 1700000005 1700000006")]
    [InlineData(
        "{'results':[{'series':[{'name':'cpu','tags':{'host':'a'},'columns':['time','idle','user'],'values':[[@1,1,5],[@2,3,8]]}]}]}",
        $"idle {Days}: 1 3 | user {Days}: 5 8")]
    [InlineData(
        "{'metric':{'code':'200'},'values':[1,3],'timestamps':[@1000,@2000]}\n"
        + "{'metric':{'code':'500'},'values':[5,8],'timestamps':[@1000,@2000]}",
        $"200 {Days}: 1 3 | 500 {Days}: 5 8")]
    [InlineData("[{'metric':'m','dps':{'@1':1,'@2':3}}]", $"m {Days}: 1 3")]
    [InlineData(
        "[{'metric':{'a':'x'},'values':[[@1,1],[@2,3]]},{'metric':{'b':'x'},'values':[[@1,5],[@2,8]]}]",
        $"x {Days}: 1 3 | b=x {Days}: 5 8")]
    [InlineData("[[1,@1],[3,@2],[2,@3]]", $"Column 1 {Days}: 1 3 2")]
    [InlineData("[{'date':@1,'v':1,'by':'a','log':[[@1,9],[@2,9]]},{'date':@2,'v':3,'by':'b','log':[[@1,9],[@2,9]]}]", $"v {Days}: 1 3")]
    public void Each_run_of_readings_is_named_by_its_labels(string json, string expected) =>
        Assert.Equal(expected, Summary(ReadJson(json)));

    [Fact]
    public void One_run_can_be_asked_for_by_its_key() => Assert.Equal(
        [5, 8, 2],
        ReadJson(
            "[{'id':'a','values':[[@1,1],[@2,3],[@3,1]]},{'id':'b','values':[[@1,5],[@2,8],[@3,2]]}]",
            new() { Sheet = "1.values" }).Series[0].Values);

    [Theory]
    [InlineData("000000")]
    [InlineData("000000000")]
    public void Unix_times_may_be_in_microseconds_or_nanoseconds(string zeros)
    {
        Assert.Equal(
            $"v {Days}: 1 3 2",
            Summary(ReadJson($"[{{'time':@1{zeros},'v':1}},{{'time':@2{zeros},'v':3}},{{'time':@3{zeros},'v':2}}]")));
        Assert.Equal(
            Dates("2024-05-01 00:00:00.25,2024-05-01 00:00:07,2024-05-01 05:33:20"),
            Only($"v,time\n1,171452160025{zeros[2..]}\n3,1714521607{zeros}\n2,1714541600{zeros}\n").Timestamps);
    }

    [Theory]
    [InlineData(",")]
    [InlineData(";")]
    public void Annotated_csv_is_named_by_its_labels_in_each_of_its_tables(string separator)
    {
        static string Head(string tag) => "#group,false,false,true,false,false,true,true\n"
            + "#datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string,string\n#default,_result,,,,,,\n"
            + $",result,table,_start,_time,_value,_field,{tag}\n";
        static string Rows(int table, string labels, int from = 1) =>
            string.Concat(Enumerable.Range(from, 2).Select(day =>
                $",,{table},2024-04-30T00:00:00Z,2024-05-0{day}T00:00:00Z,{table}{day},{labels}\n"));
        string text = $"{Head("host")}{Rows(0, "idle,a")}{Rows(1, "idle,b", from: 3)}\n"
            + $"{Head("host")}{Rows(2, "user,a")}\n{Head("room")}{Rows(3, "heat,12")}";

        Assert.Equal(
            $"idle, a {Days}: 1 2 | idle, b 2024-05-03 daily: 13 14 | user, a {Days}: 21 22 | heat, room 12 {Days}: 31 32",
            Summary(Read(text.Replace(",", separator))));
    }

    [Theory]
    [InlineData("{'columns':['a','b'],'index':[@1000,@2000],'data':[[1,5],[3,8]]}", $"a {Days}: 1 3 | b {Days}: 5 8")]
    [InlineData(
        "{'columns':[['a','x']],'index':['2024-05-01T00:00:00.000','2024-05-02T00:00:00.000'],'data':[[1],[3]]}",
        $"a x {Days}: 1 3")]
    [InlineData("{'columns':['a'],'index':[-2678400000,0,2678400000],'data':[[1],[3],[2]]}", "a 1969-12-01 monthly: 1 3 2")]
    [InlineData(
        "{'columns':['a'],'index':[['p',@1000],['p',@2000],['q',@1000],['q',@2000]],'data':[[1],[3],[5],[8]]}",
        $"p {Days}: 1 3 | q {Days}: 5 8")]
    [InlineData("{'columns':['a'],'index':[20000,20001,20002],'data':[[1],[3],[2]]}", "a: 1 3 2")]
    [InlineData("{'name':'a','index':[@1000,@2000,@3000],'data':[1,3,2]}", $"a {Days}: 1 3 2")]
    public void A_table_that_is_split_keeps_its_index(string json, string expected) => Assert.Equal(expected, Summary(ReadJson(json)));

    /// <summary>As columns, these keys would make 400 million cells, which is past the limit.</summary>
    [Fact]
    public void Keys_that_each_record_has_for_itself_are_left_out()
    {
        IEnumerable<string> records = Enumerable.Range(0, 20_000)
            .Select(i => $"{{'seen':{{'k{i}':1}},'v':{i % 7}{(i < 500 ? "" : ",'late':2")}}}");

        SeriesFile file = ReadJson($"[{string.Join(',', records)}]");

        Assert.Equal(["v", "late"], file.Series.Select(series => series.Name));
        Assert.Equal(Enumerable.Range(0, 20_000).Select(i => (double)(i % 7)), file["v"].Values);
        Assert.Equal(Enumerable.Range(0, 500), file["late"].Gaps);
        Assert.Contains("left out: 'seen.k0'", Assert.Single(file.Warnings));
    }

    private static SeriesFile ReadJson(string json, SeriesFileOptions options = null) =>
        Read(json.Replace('\'', '"').Replace("@1", "1714521600").Replace("@2", "1714608000").Replace("@3", "1714694400"), options);
}
