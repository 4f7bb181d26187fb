using System.Text.Json;
using SimilarityForecast;
using SimilarityForecast.Data;

namespace Service;

/// <summary>One live model, and the file that its series is stored in. A model is fitted to the file when needed.</summary>
internal sealed class Meter(string name, string path)
{
    public const int UsualHorizon = 24;

    private const int LongestHorizon = 1008;

    /// <summary>The steps that are kept: two years of hours.</summary>
    private const int History = 2 * 365 * 24;

    private static readonly IPredictor Predictor = new AutoKnn().WithIntervals(0.8, 0.95);

    /// <summary>A model needs to be alone while it takes readings.</summary>
    private readonly Lock _lock = new();
    private IForecastModel? _model;

    /// <summary>The model, if there is a stored series.</summary>
    private IForecastModel? Model => _model ??= File.Exists(path) ? Predictor.FitLatest(Load(), History) : null;

    public TimeSeries Series()
    {
        lock (_lock)
        {
            return Model!.Series();
        }
    }

    public Forecast Forecast(int horizon, DateTime? after, CancellationToken cancellationToken)
    {
        if (horizon is < 1 or > LongestHorizon)
        {
            throw new ArgumentException($"horizon is {horizon}, but it must be from 1 to {LongestHorizon}.");
        }

        lock (_lock)
        {
            return after is DateTime date
                ? Model!.PredictAfter(Reading.InUtc(date), horizon, cancellationToken)
                : Model!.Predict(horizon, cancellationToken);
        }
    }

    /// <summary>Stores all of some readings or none, and says how rare each was by the forecast from before them.</summary>
    public Verdict[] Take(Reading[] readings, bool correct, CancellationToken cancellationToken)
    {
        if (readings.Length == 0 || Array.Exists(readings, reading => reading is null || !double.IsFinite(reading.Value)))
        {
            throw new ArgumentException("readings must be a list of at least one object with a timestamp and a finite value.");
        }

        IEnumerable<Reading> inUtc = readings.Select(one => one with { Timestamp = Reading.InUtc(one.Timestamp) });
        Reading[] sorted = [.. inUtc.OrderBy(one => one.Timestamp)];
        var series = new TimeSeries(name, [.. sorted.Select(one => one.Value)], [.. sorted.Select(one => one.Timestamp)]);
        lock (_lock)
        {
            Forecast? expected = Expect(series.Timestamps, cancellationToken);
            IForecastModel? model = Model;
            model?.Update(series, correct, cancellationToken);
            model ??= Predictor.FitLatest(series, History, cancellationToken);

            // If the disk refuses, the next request starts from the file again.
            _model = null;
            Save(model.Series());
            _model = model;
            return Array.ConvertAll(sorted, reading => Judge(reading, expected));
        }
    }

    private static Verdict Judge(Reading reading, Forecast? forecast)
    {
        int step = Array.BinarySearch(forecast?.Timestamps ?? [], reading.Timestamp);
        if (forecast is null || step < 0)
        {
            return new Verdict(reading.Timestamp, reading.Value, null, null);
        }

        // Each side includes the reading itself, which matters for counts: a 0 among many is not rare.
        Distribution distribution = forecast.DistributionAt(step);
        double atMost = 1 - distribution.ProbabilityAbove(reading.Value);
        double atLeast = distribution.ProbabilityAbove(Math.BitDecrement(reading.Value));
        return new Verdict(reading.Timestamp, reading.Value, forecast.Values[step], Math.Min(1, 2 * Math.Min(atMost, atLeast)));
    }

    /// <summary>The forecast that reaches the new ones among some dates; null if there is none.</summary>
    private Forecast? Expect(DateTime[] dates, CancellationToken cancellationToken)
    {
        if (Model?.Series() is not { HasRegularDates: true } known)
        {
            return null;
        }

        // A model learns for each horizon that it is asked, so these are few.
        int steps = Array.FindLastIndex(known.NextDates(LongestHorizon), next => Array.BinarySearch(dates, next) >= 0) + 1;
        return steps == 0 ? null : Model.Predict((steps + UsualHorizon - 1) / UsualHorizon * UsualHorizon, cancellationToken);
    }

    private TimeSeries Load()
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return JsonSerializer.Deserialize<TimeSeries>(file) ?? throw new JsonException("It holds null.");
        }
        catch (JsonException error)
        {
            throw new IOException($"The stored series '{name}' is damaged; mend or remove its file. {error.Message}", error);
        }
    }

    /// <summary>Replaces the file whole, so that a crash leaves the old series or the new one.</summary>
    private void Save(TimeSeries series)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        string next = $"{path}.next";
        using (FileStream file = File.Create(next))
        {
            JsonSerializer.Serialize(file, series);
            file.Flush(flushToDisk: true);
        }

        File.Move(next, path, overwrite: true);
    }
}
