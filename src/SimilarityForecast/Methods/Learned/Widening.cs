namespace SimilarityForecast.Learning;

/// <summary>Turns the quantiles of a step's votes into those of its value.</summary>
internal static class Widening
{
    /// <summary>A few hundred votes give rough tails, so their quantiles go this share of the way to a normal distribution's.</summary>
    private const double NormalShare = 0.25;

    /// <summary>The power of the latest errors' ratio that the width follows. They are too few to follow whole.</summary>
    private const double Following = 0.55;

    /// <summary>After a long past the votes scatter a little more than the errors, since no neighbor is quite like today. A short past adds up to the second.</summary>
    private const double Least = 0.92, IfShort = 0.7;

    /// <summary>A pool makes up for this share of a short past. Its series are not quite alike, and share their shocks.</summary>
    private const double FromPool = 0.8;

    /// <summary>Leaves are cut to be alike, which trims their tails most. Each unit of normal score beyond the last decile's adds this share to the width.</summary>
    private const double Tails = 0.18, LastDecile = 1.282;

    /// <summary>Steadies the quantiles of votes that have some mean distance from their median.</summary>
    public static void Steady(Span<double> knots, double deviation)
    {
        double median = knots[QuantileFunction.Middle], sigma = deviation * QuantileFunction.SigmaPerMeanError;
        for (int k = 0; k < knots.Length; k++)
        {
            knots[k] = median + ((1 - NormalShare) * (knots[k] - median)) + (NormalShare * sigma * QuantileFunction.Scores[k]);
        }
    }

    /// <summary>Widens each step's quantiles, and takes them to the values' own scale.</summary>
    /// <param name="quantiles">The knots of each step in turn.</param>
    /// <param name="learner">What there was to learn from. A model of a few horizons is surer of itself than it should be, most so at the later steps.</param>
    /// <param name="ratio">The errors lately over the scatter of the votes; NaN if there is none.</param>
    public static void Apply(double[] quantiles, Learner learner, double ratio)
    {
        (Transform transform, int knots) = (learner.Track.Transform, QuantileFunction.Scores.Length);
        double lately = ratio >= 0 ? WeightedModel.Follow(ratio, Following) : 1;
        for (int step = 0; step < quantiles.Length / knots; step++)
        {
            // A step is the typical one of a horizon of twice its length.
            (double own, double all) = learner.Evidence(2 * (step + 1));
            double widening = lately * (Least + (IfShort * (1 - own - (FromPool * (all - own)))));

            // Above the median the widening is on the values' own scale, since in logs it would explode.
            double median = quantiles[(step * knots) + QuantileFunction.Middle], middle = transform.Restore(median);
            for (int k = 0; k < knots; k++)
            {
                ref double knot = ref quantiles[(step * knots) + k];
                double factor = widening * (1 + (Tails * Math.Max(0, Math.Abs(QuantileFunction.Scores[k]) - LastDecile)));
                knot = knot > median ? middle + (factor * (transform.Restore(knot) - middle)) : transform.Restore(median + (factor * (knot - median)));
            }
        }
    }
}
