using SimilarityForecast.Internal;
using SimilarityForecast.Metrics;
using static System.FormattableString;

namespace SimilarityForecast.Distances;

/// <summary>The distances of Parmezan et al. (2022), Aikes et al. (2012), and Whigham and Aldridge (2000).</summary>
/// <remarks>
/// Sums run over the positions of the query <c>q</c> and the candidate <c>c</c>, and <c>d = |q - c|</c>. 0/0 and 0 ln 0 are 0; any other
/// zero divisor or argument of a logarithm becomes 1e-12. A distance that shifts negative data moves both windows so that their
/// smallest value is 1, if either holds a negative value.
/// </remarks>
public static class DistanceMeasure
{
    /// <summary><c>Σd</c>.</summary>
    public static IDistance Manhattan => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Manhattan>(nameof(Manhattan)) { AtLeast = Norm.Sum });

    /// <summary><c>sqrt(Σd²)</c>.</summary>
    public static IDistance Euclidean => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Euclidean>(nameof(Euclidean)) { AtLeast = Norm.Euclidean });

    /// <summary><c>max d</c>.</summary>
    public static IDistance Chebyshev => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Chebyshev>(nameof(Chebyshev)) { AtLeast = Norm.Largest });

    /// <summary><c>(Σd + max d) / 2</c>.</summary>
    public static IDistance Average => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Average>(nameof(Average)) { AtLeast = Norm.Euclidean });

    /// <summary><c>Σ d / (|q| + |c|)</c>.</summary>
    public static IDistance Canberra => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Canberra>(nameof(Canberra)));

    /// <summary><c>sqrt(Σ (d / (|q| + |c|))²)</c>.</summary>
    public static IDistance Clark => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Clark>(nameof(Clark)));

    /// <summary><c>Σ ln(1 + d)</c>.</summary>
    public static IDistance Lorentzian => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Lorentzian>(nameof(Lorentzian)));

    /// <summary><c>Σd / Σ min(q, c)</c>. Shifts negative data.</summary>
    public static IDistance Kulczynski => field ?? CatalogMember.Keep(ref field, new LockStepDistance<ManhattanOver<Kulczynski>>(nameof(Kulczynski)));

    /// <summary><c>Σd / Σ(q + c)</c>. Shifts negative data.</summary>
    public static IDistance Sorensen => field ?? CatalogMember.Keep(ref field, new LockStepDistance<ManhattanOver<Sorensen>>(nameof(Sorensen)));

    /// <summary><c>Σd / Σ max(q, c)</c>. Shifts negative data.</summary>
    public static IDistance Soergel => field ?? CatalogMember.Keep(ref field, new LockStepDistance<ManhattanOver<Soergel>>(nameof(Soergel)));

    /// <summary><c>Σ d² / q</c>. Shifts negative data.</summary>
    public static IDistance Neyman => field ?? CatalogMember.Keep(ref field, new LockStepDistance<SumOf<Neyman>>(nameof(Neyman)));

    /// <summary><c>Σ d² / c</c>. Shifts negative data.</summary>
    public static IDistance Pearson => field ?? CatalogMember.Keep(ref field, new LockStepDistance<SumOf<Pearson>>(nameof(Pearson)));

    /// <summary><c>Σ d² / (q + c)</c>. Shifts negative data.</summary>
    public static IDistance SquaredChiSquare =>
        field ?? CatalogMember.Keep(ref field, new LockStepDistance<SumOf<SquaredChiSquare>>(nameof(SquaredChiSquare)));

    /// <summary><c>Σ d² (q + c) / (q c)</c>. Shifts negative data.</summary>
    public static IDistance AdditiveSymmetricChiSquare =>
        field ?? CatalogMember.Keep(ref field, new LockStepDistance<SumOf<AdditiveSymmetricChiSquare>>(nameof(AdditiveSymmetricChiSquare)));

    /// <summary><c>Σ (q - c) ln(q / c)</c>. Shifts negative data.</summary>
    public static IDistance Jeffreys => field ?? CatalogMember.Keep(ref field, new PrunedDistance<SumOf<Jeffreys>, SumOf<JeffreysBound>>(nameof(Jeffreys)));

    /// <summary><c>Σ q ln(2q / (q + c)) + c ln(2c / (q + c))</c>. Shifts negative data.</summary>
    public static IDistance Topsoe => field ?? CatalogMember.Keep(ref field, new PrunedDistance<SumOf<Topsoe>, SumOf<TopsoeBound>>(nameof(Topsoe)));

    /// <summary>One minus the cosine of the angle between the windows. The cosine is 1 for two zero vectors and 0 for one.</summary>
    public static IDistance Cosine => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Cosine>(nameof(Cosine)) { IsAngular = true });

    /// <summary><see cref="Cosine"/> of the z-normalized windows: one minus Pearson's correlation.</summary>
    public static IDistance Correlation => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Correlation>(nameof(Correlation)) { IsAngular = true });

    /// <summary>The angle between the windows, in radians.</summary>
    public static IDistance Geodesic => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Geodesic>(nameof(Geodesic)) { IsAngular = true });

    /// <summary><c>Σd² / (Σq² + Σc² - Σqc)</c>.</summary>
    public static IDistance Jaccard => field ?? CatalogMember.Keep(ref field, new LockStepDistance<Jaccard>(nameof(Jaccard)));

    /// <summary>Dynamic time warping: the root of the cheapest sum of <c>d²</c>, within a band of a tenth of the window, rounded up.</summary>
    public static IDistance Dtw => field ?? CatalogMember.Keep(ref field, new WarpingDistance(nameof(Dtw), band: null, overEuclidean: false));

    /// <summary><c>Dtw / (Euclidean + 1e-12)</c>: how little of the difference is left after warping.</summary>
    public static IDistance DtwDelta => field ?? CatalogMember.Keep(ref field, new WarpingDistance(nameof(DtwDelta), band: null, overEuclidean: true));

    /// <summary><c>(Σd^p)^(1/p)</c>.</summary>
    /// <param name="p">A finite exponent of 0.05 or more.</param>
    public static IDistance Minkowski(double p) => p >= 0.05 && double.IsFinite(p)
        ? new PrunedDistance<Minkowski, MinkowskiBound>(Invariant($"{nameof(Minkowski)}({p})"), new(p), new(p))
        : throw Guard.OutOfRange(nameof(p), p, "a finite number of 0.05 or more");

    /// <summary><see cref="Dtw"/> within another Sakoe-Chiba band.</summary>
    /// <param name="band">How many positions apart two matched values may be: 0 or more. At 0 it is the Euclidean distance.</param>
    public static IDistance DtwWithBand(int band) =>
        new WarpingDistance(Invariant($"{nameof(DtwWithBand)}({band})"), Guard.InRange(band, 0, int.MaxValue), overEuclidean: false);

    /// <summary><see cref="DtwDelta"/> within another Sakoe-Chiba band.</summary>
    /// <param name="band">How many positions apart two matched values may be: 0 or more.</param>
    public static IDistance DtwDeltaWithBand(int band) =>
        new WarpingDistance(Invariant($"{nameof(DtwDeltaWithBand)}({band})"), Guard.InRange(band, 0, int.MaxValue), overEuclidean: true);

    /// <summary>Whigham and Aldridge's difference error, <see cref="Accuracy.DifferenceError"/>, of two windows.</summary>
    /// <param name="order">The highest order of difference, 0 or more. A window too short for it uses all the orders that it has.</param>
    public static IDistance DifferenceError(int order) =>
        new LockStepDistance<DifferenceError>(Invariant($"{nameof(DifferenceError)}({order})"), new(Guard.InRange(order, 0, int.MaxValue)));

    /// <summary>Whigham and Aldridge's shape error, <see cref="Accuracy.ShapeError"/>, of two windows.</summary>
    /// <param name="order">The highest order of difference, 1 or more. A window too short for it uses all the orders that it has.</param>
    public static IDistance ShapeError(int order) =>
        new LockStepDistance<ShapeError>(Invariant($"{nameof(ShapeError)}({order})"), new(Guard.InRange(order, 1, int.MaxValue)));
}
