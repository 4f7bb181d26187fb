namespace SimilarityForecast.Reference;

public delegate double NaiveEstimate(ReadOnlySpan<double> window);

public static class NaiveEstimates
{
    // The standard normal's quantiles at eighths, from R's qnorm.
    private static readonly double[] Cuts =
        [-1.150349380376008, -0.674489750196082, -0.318639363964375, 0, 0.318639363964375, 0.674489750196082, 1.150349380376008];

    public static IReadOnlyDictionary<string, NaiveEstimate> ByName { get; } = new Dictionary<string, NaiveEstimate>
    {
        ["None"] = _ => 1,
        ["SquaredDifference"] = SquaredDifference,
        ["AbsoluteDifference"] = window => Steps(window).Sum(Math.Abs),
        ["Edges"] = window => SignChanges(Steps(window), window.ToArray().Max(Math.Abs)),
        ["ZeroCrossings"] = window => SignChanges(window.ToArray(), window.ToArray().Max(Math.Abs)),
        ["PermutationEntropy"] = window => PermutationEntropy(window.ToArray(), 3),
        ["PermutationEntropyWithOrder(5)"] = window => PermutationEntropy(window.ToArray(), 5),
        ["Compression"] = window => Compression(window, Cuts),
        ["CompressionWithAlphabet(4)"] = window => Compression(window, [Cuts[1], Cuts[3], Cuts[5]]),
    };

    public static double Factor(double first, double second)
    {
        double high = double.MaxNative(first, second), low = double.MinNative(first, second);
        return high == 0 ? 1 : high / (low == 0 ? 1e-12 : low);
    }

    public static double SquaredDifference(ReadOnlySpan<double> window)
    {
        double sum = 0;
        for (int i = 1; i < window.Length; i++)
        {
            sum += (window[i] - window[i - 1]) * (window[i] - window[i - 1]);
        }

        return Math.Sqrt(sum);
    }

    internal static double[] Steps(ReadOnlySpan<double> window)
    {
        double[] values = window.ToArray();
        return [.. values.Zip(values.Skip(1), (before, after) => after - before)];
    }

    private static double SignChanges(double[] values, double magnitude)
    {
        int[] signs = [.. values.Where(value => Math.Abs(value) > 1e-9 * magnitude).Select(Math.Sign)];
        return signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);
    }

    private static double PermutationEntropy(double[] window, int order)
    {
        int count = Math.Max(0, window.Length - order + 1);
        return Enumerable.Range(0, count)
            .Select(start => string.Concat(Enumerable.Range(0, order).OrderBy(i => window[start + i])))
            .CountBy(pattern => pattern)
            .Sum(pattern => -Math.Log((double)pattern.Value / count) * pattern.Value / count);
    }

    private static double Compression(ReadOnlySpan<double> window, double[] cuts)
    {
        double[] normalized = new double[window.Length];
        NaiveStatistics.Normalize(window, normalized);
        var known = new HashSet<string>();
        string phrase = "";
        int codes = 1;
        foreach (char symbol in normalized.Select(value => (char)('a' + cuts.Count(cut => value >= cut - 1e-9))))
        {
            phrase += symbol;
            if (phrase.Length > 1 && known.Add(phrase))
            {
                codes++;
                phrase = $"{symbol}";
            }
        }

        return codes;
    }
}
