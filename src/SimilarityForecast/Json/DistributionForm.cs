using System.Runtime.InteropServices;
using SimilarityForecast.Uncertainty;
using static SimilarityForecast.Json.JsonForm;

namespace SimilarityForecast.Json;

/// <summary>What a forecast's quantiles and scenarios are read from, in JSON. It goes by the model's steps.</summary>
internal sealed class DistributionForm
{
    /// <summary>Stands in for the quantiles that an earlier release did not write, so that asking for one says what is wrong.</summary>
    private static readonly Action<int, double[]> Unwritten = (_, _) => throw new InvalidOperationException(
        "The forecast was read from JSON that has its bands but not its quantiles; read its Intervals, or forecast again.");

    /// <summary>The quantiles at <see cref="QuantileFunction.Probabilities"/>, one step's after another.</summary>
    public double[]? Knots { get; set; }

    public bool IsRounded { get; set; }

    public double Least { get; set; } = double.MinValue;

    public double Most { get; set; } = double.MaxValue;

    public bool NeverFalls { get; set; }

    public bool[]? Closed { get; set; }

    public DependenceForm? Dependence { get; set; }

    public static DistributionForm? Of(Forecast forecast)
    {
        PredictiveDistribution distribution = forecast.Distribution;
        if (forecast.Intervals.Count == 0 || distribution.Quantiles is not { } quantiles || quantiles.Fill == Unwritten)
        {
            return null;
        }

        // A forecast that was made from paths would have to list them all.
        bool hasDependence = distribution.Paths is null && DependenceEstimator.CanFind(forecast);
        return new()
        {
            Knots = quantiles.ToTable(),
            IsRounded = quantiles.IsRounded,
            Least = distribution.Bounds.Least,
            Most = distribution.Bounds.Most,
            NeverFalls = distribution.Bounds.NeverFalls,
            Closed = distribution.Bounds.Closed,
            Dependence = hasDependence ? DependenceForm.Of(DependenceEstimator.Of(forecast)) : null,
        };
    }

    public static PredictiveDistribution ToDistribution(DistributionForm? form, PredictionInterval[] bands, int steps)
    {
        if (form is null)
        {
            return new() { Intervals = bands, Quantiles = new QuantileFunction(steps, Unwritten) };
        }

        double[] knots = Needed(form.Knots, nameof(Knots));
        int perStep = QuantileFunction.Scores.Length;
        Require(
            knots.Length % perStep == 0 && knots.Length / perStep >= steps && !Array.Exists(knots, double.IsNaN),
            $"Knots has {knots.Length} entries; it needs {perStep} numbers for each of the {steps} steps");
        Require(form.Least <= form.Most, $"Least is {form.Least}, but it must be no more than Most, {form.Most}");
        return new()
        {
            Intervals = bands,
            Quantiles = QuantileFunction.FromTable(knots) with { IsRounded = form.IsRounded },
            Bounds = new Bounds(form.Least, form.Most, form.NeverFalls) { Closed = form.Closed ?? [] },
            Dependence = form.Dependence?.ToDependence(steps),
        };
    }

    /// <summary>A <see cref="StepDependence"/>.</summary>
    internal sealed class DependenceForm
    {
        public Row?[]? Rows { get; set; }

        public LocalLevel Model { get; set; }

        public int Seed { get; set; }

        public bool IsWhole { get; set; }

        public static DependenceForm Of(StepDependence dependence) => new()
        {
            Rows = Array.ConvertAll(dependence.Rows, Row.Of),
            Model = dependence.Model,
            Seed = dependence.Seed,
            IsWhole = dependence.IsWhole,
        };

        public StepDependence ToDependence(int steps)
        {
            Require(Model is { Share: >= 0, Alpha: >= 0, LevelVariance: >= 0 }, $"The Model of Dependence has a gap or a negative number");
            return new(Array.ConvertAll(Items(Rows, nameof(Rows)), row => row.ToRow(steps)), Model, Seed, IsWhole);
        }
    }

    /// <summary>An <see cref="ErrorRow"/>. Its errors are bytes, which JSON writes as one short text.</summary>
    internal sealed class Row
    {
        public int Path { get; set; }

        public DateTime? Origin { get; set; }

        public float Share { get; set; }

        public byte[]? Errors { get; set; }

        public static Row Of(ErrorRow row) => new()
        {
            Path = row.Path,
            Origin = row.Origin,
            Share = row.Share,
            Errors = MemoryMarshal.AsBytes<sbyte>(row.Errors).ToArray(),
        };

        public ErrorRow ToRow(int steps)
        {
            byte[] errors = Needed(Errors, nameof(Errors));
            Require(
                errors.Length >= steps && Share >= 0 && Path is >= -1 and < OriginGrid.MostOrigins + DependenceEstimator.OwnPaths,
                $"The row of path {Path} in Dependence is damaged: {errors.Length} errors for {steps} steps, and a share of {Share}");
            return new ErrorRow(Path, Origin, Share, MemoryMarshal.Cast<byte, sbyte>(errors).ToArray());
        }
    }
}
