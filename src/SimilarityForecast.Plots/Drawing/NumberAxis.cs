using System.Globalization;
using OxyPlot.Axes;

namespace SimilarityForecast.Plots.Drawing;

/// <summary>An axis whose labels have just the digits that tell them apart, at any magnitude and offset.</summary>
internal sealed class NumberAxis : LinearAxis
{
    public bool WholeNumbers { get => MinimumMajorStep > 0; init => MinimumMajorStep = value ? 1 : 0; }

    protected override string FormatValueOverride(double x)
    {
        int step = Exponent(ActualMajorStep);
        int size = Exponent(Math.Max(Math.Abs(ActualMinimum), Math.Abs(ActualMaximum)));
        return Math.Abs(x) < ActualMajorStep / 2 ? "0"
            : size is >= -4 and < 12 ? x.ToString("N" + Math.Max(0, -step).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : x.ToString($"0.{new string('#', Math.Max(0, size - step))}e0", CultureInfo.InvariantCulture);

        static int Exponent(double value) => (int)Math.Floor(Math.Log10(value) + 1e-9);
    }
}
