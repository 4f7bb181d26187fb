using SimilarityForecast.Reference;

namespace SimilarityForecast.Tests.Support;

public enum Shape
{
    Walk,
    Noise,
    Smooth,
    Periodic,
    Line,
    Counts,
    PartlyFlat,
    Intermittent,
    Constant,
    Spiky,
    LargeOffset,
    Tiny,
    Huge,
    ChangingScale,
    NearlyTied,
}

/// <summary>Series of the kinds that break a search.</summary>
internal static class Shapes
{
    public static double[] Make(this Shape shape, int length, Random random)
    {
        double[] walk = Generated.NoisyWalk(length, random.Next());
        int period = random.Next(2, 30), stretch = random.Next(10, 150);
        double[] scales = Generated.Of(length, _ => Math.Pow(10, random.Next(3) == 0 ? random.Next(-100, 98) : random.Next(-25, 25)));
        return shape switch
        {
            Shape.Walk => walk,
            Shape.Noise => Generated.Noise(length, random.Next()),
            Shape.Smooth => Generated.Of(length, t => Math.Sin((double)t / stretch) + (0.3 * Math.Sin((double)t / period))),
            Shape.Periodic => Generated.Periodic(length, period, random.Next()),
            Shape.Line => Generated.Of(length, t => 3 + (0.25 * t)),
            Shape.Counts => Generated.Of(length, _ => random.Next(4)),
            Shape.PartlyFlat => Generated.Of(length, t => t / stretch % 2 == period % 2 ? walk[t] : walk[t / stretch]),
            Shape.Intermittent => Generated.Of(length, _ => random.Next(period) == 0 ? random.Next(1, 10) : 0),
            Shape.Constant => Generated.Of(length, _ => 0.1),
            Shape.Spiky => Generated.Of(length, t => random.Next(stretch) == 0 ? scales[t] : walk[t]),
            Shape.LargeOffset => Generated.Of(length, t => 1e9 + walk[t]),
            Shape.Tiny => Generated.Of(length, t => 1e-100 * walk[t]),
            Shape.Huge => Generated.Of(length, t => 1e98 * walk[t]),
            Shape.ChangingScale => Generated.Of(length, t => scales[t / stretch] * walk[t]),
            _ => Generated.Of(length, t => Math.Sin(t % period) + (1e-6 * walk[t])),
        };
    }
}
