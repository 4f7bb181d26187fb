using static System.Math;

namespace SimilarityForecast.Reference;

public delegate double NaiveDistance(ReadOnlySpan<double> q, ReadOnlySpan<double> c);

/// <summary>Each distance as its formula reads. Those that a benchmark sets a ratio for are plain loops, so that the baseline is fair.</summary>
public static class NaiveDistances
{
    public static IReadOnlyDictionary<string, NaiveDistance> ByName { get; } = new Dictionary<string, NaiveDistance>
    {
        ["Manhattan"] = Manhattan,
        ["Euclidean"] = Euclidean,
        ["Minkowski(3)"] = (q, c) => Minkowski(q, c, 3),
        ["Minkowski(0.5)"] = (q, c) => Minkowski(q, c, 0.5),
        ["Chebyshev"] = Chebyshev,
        ["Average"] = (q, c) => (Manhattan(q, c) + Chebyshev(q, c)) / 2,
        ["Canberra"] = (q, c) => Sum(q, c, (a, b) => Over(Abs(a - b), Abs(a) + Abs(b))),
        ["Clark"] = (q, c) => Sqrt(Sum(q, c, (a, b) => Squared(Over(a - b, Abs(a) + Abs(b))))),
        ["Lorentzian"] = (q, c) => Sum(q, c, (a, b) => LogOfOnePlus(Abs(a - b))),
        ["Kulczynski"] = (q, c) => Over(Manhattan(q, c), ShiftedSum(q, c, double.MinNative)),
        ["Sorensen"] = (q, c) => Over(Manhattan(q, c), ShiftedSum(q, c, (a, b) => a + b)),
        ["Soergel"] = (q, c) => Over(Manhattan(q, c), ShiftedSum(q, c, double.MaxNative)),
        ["Neyman"] = (q, c) => ShiftedSum(q, c, (a, b) => Over(Squared(a - b), a)),
        ["Pearson"] = (q, c) => ShiftedSum(q, c, (a, b) => Over(Squared(a - b), b)),
        ["SquaredChiSquare"] = (q, c) => ShiftedSum(q, c, (a, b) => Over(Squared(a - b), a + b)),
        ["AdditiveSymmetricChiSquare"] = (q, c) => ShiftedSum(q, c, (a, b) => Over(Squared(a - b) * (a + b), a * b)),
        ["Jeffreys"] = (q, c) => ShiftedSum(q, c, (a, b) => Max(0, (a - b) * Ln(Over(a, b)))),
        ["Topsoe"] = (q, c) => ShiftedSum(q, c, (a, b) => Max(0, (a * Ln(Over(2 * a, a + b))) + (b * Ln(Over(2 * b, a + b))))),
        ["Cosine"] = Cosine,
        ["Correlation"] = Correlation,
        ["Geodesic"] = Geodesic,
        ["Jaccard"] = (q, c) => Over(Sum(q, c, (a, b) => Squared(a - b)), Sum(q, c, (a, b) => (a * a) + (b * b) - (a * b))),
        ["Dtw"] = (q, c) => Dtw(q, c, (int)Ceiling(q.Length / 10.0)),
        ["DtwWithBand(3)"] = (q, c) => Dtw(q, c, 3),
        ["DtwDelta"] = (q, c) => Dtw(q, c, (int)Ceiling(q.Length / 10.0)) / (Euclidean(q, c) + 1e-12),
        ["DifferenceError(2)"] = (q, c) => DifferenceError(q, c, 2),
        ["ShapeError(2)"] = (q, c) => ShapeError(q, c, 2),
    };

    public static bool IsAngular(string name) => name is "Cosine" or "Correlation" or "Geodesic";

    public static NaiveDistance CorrectedBy(this NaiveDistance distance, NaiveEstimate estimate) =>
        (q, c) => distance(q, c) * NaiveEstimates.Factor(estimate(q), estimate(c));

    public static double Manhattan(ReadOnlySpan<double> q, ReadOnlySpan<double> c)
    {
        double sum = 0;
        for (int i = 0; i < q.Length; i++)
        {
            sum += Abs(q[i] - c[i]);
        }

        return sum;
    }

    public static double Euclidean(ReadOnlySpan<double> q, ReadOnlySpan<double> c)
    {
        double sum = 0;
        for (int i = 0; i < q.Length; i++)
        {
            sum += Squared(q[i] - c[i]);
        }

        return Sqrt(sum);
    }

    public static double Chebyshev(ReadOnlySpan<double> q, ReadOnlySpan<double> c)
    {
        double max = 0;
        for (int i = 0; i < q.Length; i++)
        {
            max = double.MaxNative(max, Abs(q[i] - c[i]));
        }

        return max;
    }

    public static double UncenteredCorrelation(ReadOnlySpan<double> q, ReadOnlySpan<double> c) => Cos(q, c, ofTwoZeros: 0);

    private static double Cosine(ReadOnlySpan<double> q, ReadOnlySpan<double> c) => 1 - Cos(q, c, ofTwoZeros: 1);

    private static double Cos(ReadOnlySpan<double> q, ReadOnlySpan<double> c, double ofTwoZeros)
    {
        double qc = 0, qq = 0, cc = 0;
        for (int i = 0; i < q.Length; i++)
        {
            qc += q[i] * c[i];
            qq += q[i] * q[i];
            cc += c[i] * c[i];
        }

        return qq == 0 && cc == 0 ? ofTwoZeros : double.MinNative(1, Over(qc, Sqrt(qq) * Sqrt(cc)));
    }

    private static double Correlation(ReadOnlySpan<double> q, ReadOnlySpan<double> c)
    {
        Span<double> zq = stackalloc double[q.Length], zc = stackalloc double[c.Length];
        NaiveStatistics.Normalize(q, zq);
        NaiveStatistics.Normalize(c, zc);
        return Cosine(zq, zc);
    }

    private static double Geodesic(ReadOnlySpan<double> q, ReadOnlySpan<double> c)
    {
        double qNorm = Sqrt(Sum(q, c, (a, _) => a * a)), cNorm = Sqrt(Sum(q, c, (_, b) => b * b)), difference = 0, sum = 0;
        for (int i = 0; i < q.Length; i++)
        {
            double u = Over(q[i], qNorm), v = Over(c[i], cNorm);
            difference += Squared(u - v);
            sum += Squared(u + v);
        }

        return 2 * Atan2(Sqrt(difference), Sqrt(sum));
    }

    private static double Minkowski(ReadOnlySpan<double> q, ReadOnlySpan<double> c, double p)
    {
        double max = Chebyshev(q, c), sum = 0;
        for (int i = 0; i < q.Length; i++)
        {
            sum += Pow(Over(Abs(q[i] - c[i]), max), p);
        }

        return max * Pow(sum, 1 / p);
    }

    private static double Dtw(ReadOnlySpan<double> q, ReadOnlySpan<double> c, int band)
    {
        Span<double> above = stackalloc double[c.Length + 1], row = stackalloc double[c.Length + 1];
        row.Fill(double.PositiveInfinity);
        row[0] = 0;
        for (int i = 1; i <= q.Length; i++)
        {
            row.CopyTo(above);
            row.Fill(double.PositiveInfinity);
            for (int j = Max(1, i - band); j <= Min(c.Length, i + band); j++)
            {
                row[j] = Squared(q[i - 1] - c[j - 1]) + double.MinNative(row[j - 1], double.MinNative(above[j], above[j - 1]));
            }
        }

        return Sqrt(row[^1]);
    }

    private static double DifferenceError(ReadOnlySpan<double> q, ReadOnlySpan<double> c, int order)
    {
        double sum = 0;
        for (int k = 0; k <= order && k < q.Length; k++)
        {
            double squares = 0;
            for (int i = k; i < q.Length; i++)
            {
                squares += Squared(Difference(q, i, k) - Difference(c, i, k));
            }

            sum += squares / (q.Length - k);
        }

        return Sqrt(sum);
    }

    private static double ShapeError(ReadOnlySpan<double> q, ReadOnlySpan<double> c, int order)
    {
        order = Min(order, q.Length - 1);
        double mismatch = 0;
        for (int k = 1; k <= order; k++)
        {
            for (int i = k; i < q.Length; i++)
            {
                mismatch += Sign(Difference(q, i, k)) == Sign(Difference(c, i, k)) ? 0 : 1.0 / (q.Length - k) / order;
            }
        }

        return Euclidean(q, c) / Sqrt(q.Length) * (1 + mismatch);
    }

    private static double Difference(ReadOnlySpan<double> x, int i, int order) =>
        order == 0 ? x[i] : Difference(x, i, order - 1) - Difference(x, i - 1, order - 1);

    private static double Sum(ReadOnlySpan<double> q, ReadOnlySpan<double> c, Func<double, double, double> term)
    {
        double sum = 0;
        for (int i = 0; i < q.Length; i++)
        {
            sum += term(q[i], c[i]);
        }

        return sum;
    }

    private static double ShiftedSum(ReadOnlySpan<double> q, ReadOnlySpan<double> c, Func<double, double, double> term)
    {
        double min = 0, sum = 0;
        for (int i = 0; i < q.Length; i++)
        {
            min = double.MinNative(min, double.MinNative(q[i], c[i]));
        }

        for (int i = 0; i < q.Length; i++)
        {
            sum += min < 0 ? term(q[i] - min + 1, c[i] - min + 1) : term(q[i], c[i]);
        }

        return sum;
    }

    private static double LogOfOnePlus(double d) => d < 1e-5 ? d - (d * d / 2) + (d * d * d / 3) : Log(1 + d);

    private static double Squared(double x) => x * x;

    private static double Over(double x, double divisor) => x / (divisor == 0 ? 1e-12 : divisor);

    private static double Ln(double x) => Log(x == 0 ? 1e-12 : x);
}
