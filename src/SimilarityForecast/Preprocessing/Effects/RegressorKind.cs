using MathNet.Numerics.Statistics;
using SimilarityForecast.Data;
using SimilarityForecast.Internal;

namespace SimilarityForecast.Preprocessing;

/// <summary>What a regressor's values are.</summary>
internal enum Measure
{
    /// <summary>0 or 1: a flag, or one label of a category.</summary>
    Flag,

    /// <summary>A small whole number: a code or a count of days.</summary>
    Count,

    /// <summary>Any other number.</summary>
    Quantity,

    /// <summary>The time of the year, in years.</summary>
    TimeOfYear,
}

/// <summary>Gives a regressor's entries from an index of a series to some steps after its end, with NaN for a gap.</summary>
internal delegate double[] RegressorReader(Observations series, int start, int ahead);

/// <summary>How an input becomes a regressor. The series of a pool share it, so that a coefficient means the same in each.</summary>
/// <param name="Input">What a forecast calls the input. Several regressors may stand for one.</param>
/// <param name="Read">Reads its entries.</param>
internal sealed record RegressorKind(string Input, RegressorReader Read)
{
    /// <summary>Whole numbers up to this are codes or counts of days.</summary>
    private const int LargestCount = 31;

    public bool IsKnownAhead { get; init; } = true;

    /// <summary>Whether it comes from a covariate, and not from the dates.</summary>
    public bool IsCovariate { get; init; }

    /// <summary>For one label of a category, that label.</summary>
    public string? Label { get; init; }

    /// <summary>The most steps, or days, before and after a flag that may have effects of their own.</summary>
    public int Reach { get; init; }

    public Measure Measure { get; init; } = Measure.Quantity;

    /// <summary>Whether it changed in the past of any series.</summary>
    public bool Varies => Most > Least;

    /// <summary>Whether its effect comes and goes, like a promotion's, and so is taken out of the values that levels are set by.</summary>
    public bool IsEvent => Measure is Measure.Flag or Measure.Count;

    /// <summary>Whether every entry was above 0.</summary>
    public bool IsPositive { get; private init; }

    /// <summary>The least and the greatest value that was seen, on the common scale.</summary>
    public double Least { get; private init; }

    /// <inheritdoc cref="Least"/>
    public double Most { get; private init; }

    /// <summary>The usual entry of a flag or a count.</summary>
    private double Usual { get; init; }

    /// <summary>The typical deviation within a series; as a share of its mean if <see cref="IsRelative"/>.</summary>
    private double Deviation { get; init; } = 1;

    /// <summary>Whether it varies in proportion to its mean, as the visitors of small and large shops do.</summary>
    private bool IsRelative { get; init; }

    /// <summary>The entry that becomes 0, and the change that becomes 1, in a series where the entries have some mean.</summary>
    public (double Center, double Unit) ScaleFor(double mean) =>
        Measure != Measure.Quantity ? (Usual, Deviation) : (mean, IsRelative && mean > 0 ? Deviation * mean : Deviation);

    /// <summary>This kind with its measure, scale and range taken from the past of some series.</summary>
    /// <param name="pasts">Each series, with the index of the first value that is learned from.</param>
    public RegressorKind Fit((Observations Series, int Start)[] pasts)
    {
        if (Measure == Measure.TimeOfYear)
        {
            return this with { Most = 1 };
        }

        Summary[] all = [.. pasts.Select(past => Summary.Of(Read(past.Series, past.Start, 0))).OfType<Summary>()];
        if (all.Length == 0)
        {
            return this;
        }

        double least = all.Min(one => one.Least), most = all.Max(one => one.Most), mean = all.Average(one => one.Mean);
        bool isWhole = Array.TrueForAll(all, one => one.IsWhole) && Math.Max(-least, most) <= LargestCount;
        Summary[] varying = Array.FindAll(all, one => one.Deviation > 0);
        Measure measure = !isWhole ? Measure.Quantity : least >= 0 && most <= 1 ? Measure.Flag : Measure.Count;
        bool isRelative = measure == Measure.Quantity && least > 0 && varying.Length > 1
            && varying
                .Select(one => Math.Log(one.Deviation / one.Mean)).Variance() < varying
                .Select(one => Math.Log(one.Deviation)).Variance() / 4;
        RegressorKind kind = this with
        {
            Measure = measure,
            IsPositive = least > 0,
            IsRelative = isRelative,
            Usual = Label is null ? Math.Round(mean) : 0,
            Deviation = measure == Measure.Flag || varying.Length == 0
                ? 1
                : varying.Average(one => one.Deviation / (isRelative ? one.Mean : 1)),
        };
        double Scaled(Summary one, double entry) => (entry - kind.ScaleFor(one.Mean).Center) / kind.ScaleFor(one.Mean).Unit;
        return kind with { Least = all.Min(one => Scaled(one, one.Least)), Most = all.Max(one => Scaled(one, one.Most)) };
    }

    /// <summary>The known entries of one series.</summary>
    internal sealed record Summary(double Least, double Most, double Mean, double Deviation, bool IsWhole)
    {
        /// <summary>Null if none is known.</summary>
        public static Summary? Of(double[] entries)
        {
            double least = double.MaxValue, most = double.MinValue, sum = 0, squares = 0, first = double.NaN;
            int count = 0;
            bool isWhole = true;
            foreach (double entry in entries)
            {
                if (!double.IsNaN(entry))
                {
                    // Distances from the first entry keep a constant's deviation at exactly 0.
                    first = count++ == 0 ? entry : first;
                    least = entry < least ? entry : least;
                    most = entry > most ? entry : most;
                    sum += entry - first;
                    squares += (entry - first) * (entry - first);
                    isWhole &= entry == Math.Floor(entry);
                }
            }

            double shift = sum / count, deviation = Math.Sqrt(Math.Max(0, (squares / count) - (shift * shift)));
            return count == 0 ? null : new(least, most, first + shift, deviation > 1 / Limits.Magnitude ? deviation : 0, isWhole);
        }
    }
}
