using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace SimilarityForecast.Fleet;

/// <summary>A silo's instruments. Dashboards are built on their names, so those stay.</summary>
internal sealed class FleetMetrics
{
    private readonly Histogram<double> _calls, _storageCalls;

    public FleetMetrics(IMeterFactory meters)
    {
        Meter meter = meters.Create("SimilarityForecast.Fleet");
        _calls = meter.CreateHistogram<double>("fleet.call.duration", "s", "The time of a call to a series, waiting included.");
        _storageCalls = meter.CreateHistogram<double>("fleet.storage.duration", "s", "The time of a call to the grain storage.");
        ValuesStored = meter.CreateCounter<long>("fleet.values.stored", "{value}", "Values that were new or corrected.");
        BytesWritten = meter.CreateCounter<long>("fleet.storage.written", "By", "The bytes of records written, before the provider's own encoding.");
        Waiting = meter.CreateUpDownCounter<int>("fleet.forecasts.waiting", "{forecast}", "Forecasts that wait for a thread.");
        ForecastTime = meter.CreateHistogram<double>("fleet.forecast.duration", "s", "The time that a forecast held a thread.");
    }

    public Counter<long> ValuesStored { get; }

    public Counter<long> BytesWritten { get; }

    public UpDownCounter<int> Waiting { get; }

    public Histogram<double> ForecastTime { get; }

    public void Called(string operation, long start, Exception? error) => Record(_calls, operation, start, error);

    public void CalledStorage(string operation, long start, Exception? error) => Record(_storageCalls, operation, start, error);

    private static void Record(Histogram<double> times, string operation, long start, Exception? error)
    {
        var tags = new TagList { { "operation", operation } };
        if (error is not null)
        {
            tags.Add("error.type", error.GetType().FullName);
        }

        times.Record(Stopwatch.GetElapsedTime(start).TotalSeconds, tags);
    }
}
