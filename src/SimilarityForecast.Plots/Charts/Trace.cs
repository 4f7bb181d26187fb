using System.Numerics.Tensors;
using SimilarityForecast.Plots.Drawing;

namespace SimilarityForecast.Plots.Charts;

/// <summary>A stretch of the past, ready to be laid over the present.</summary>
/// <param name="Name">Its entry in the legend.</param>
/// <param name="Window">Its values up to the one that stands for the last observation; empty if they are not known.</param>
/// <param name="Continuation">That value, and what followed it.</param>
/// <param name="Place">The indices of its window's ends in the series; null if it lies in another.</param>
internal sealed record Trace(string Name, double[] Window, double[] Continuation, (int First, int Last)? Place)
{
    /// <summary>Refuses a series that ends before an index which the forecast refers to.</summary>
    public static void CheckHolds(ReadOnlySpan<double> series, long index)
    {
        if (index >= series.Length)
        {
            throw new ArgumentException(
                $"series has {Text.Count(series.Length, "value")}, too few to hold the neighbors; pass the values that were forecast.", nameof(series));
        }
    }

    /// <summary>The values without their gaps.</summary>
    public static double[] Known(ReadOnlySpan<double> values) => Array.FindAll(values.ToArray(), double.IsFinite);

    /// <summary>The factor that gives a window the spread of the present; 1 if it has none.</summary>
    public static double Gain(ReadOnlySpan<double> window, ReadOnlySpan<double> present)
    {
        (double[] then, double[] now) = (Known(window), Known(present));
        if (then.Length == 0 || now.Length == 0)
        {
            return 1;
        }

        double spread = TensorPrimitives.StdDev<double>(then), gain = TensorPrimitives.StdDev<double>(now) / spread;
        bool flat = spread <= 1e-14 * Math.Abs(then[0]);
        return flat || !double.IsFinite(gain) ? 1 : gain;
    }

    /// <summary>Stretches values around <paramref name="from"/>, and moves that to <paramref name="to"/>.</summary>
    public static double[] Scaled(ReadOnlySpan<double> values, double gain, double from, double to) =>
        Array.ConvertAll(values.ToArray(), value => to + (gain * (value - from)));
}

/// <summary>What a chart of neighbors shows.</summary>
/// <param name="Traces">The stretches of the past, in the legend's order.</param>
/// <param name="Window">The number of the present's values that they are laid over.</param>
/// <param name="Steps">The number of steps that they are followed for.</param>
/// <param name="Present">What the legend calls the present.</param>
/// <param name="Subtitle">Which they are.</param>
/// <param name="Caption">How they were scaled.</param>
internal sealed record Overlay(Trace[] Traces, int Window, int Steps, string Present, string Subtitle, string Caption)
{
    /// <summary>A horizon much longer than the window would squeeze it out of sight.</summary>
    public static int StepsFor(Forecast forecast, int window) => Math.Min(forecast.Values.Length, Math.Max(12, 2 * window));
}
