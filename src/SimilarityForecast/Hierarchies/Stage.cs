namespace SimilarityForecast.Hierarchies;

/// <summary>The progress of one part of some work, reported as that of the whole.</summary>
internal sealed class Stage(IProgress<double> whole, double from, double to) : IProgress<double>
{
    public static Stage? Of(IProgress<double>? whole, double from, double to) => whole is null ? null : new(whole, from, to);

    public void Report(double value) => whole.Report(value >= 1 ? to : Math.Min(to, from + (value * (to - from))));
}
