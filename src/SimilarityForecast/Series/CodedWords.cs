using SimilarityForecast.Internal;
using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>A covariate in words, as numbers: a flag as 0 and 1, and categories as codes from 0 in the order of their first use.</summary>
/// <param name="Values">A number for each word, and NaN for a gap.</param>
/// <param name="Categories">The label of each code; null for a flag.</param>
internal sealed record CodedWords(double[] Values, IReadOnlyList<string>? Categories)
{
    /// <summary>The most categories of one covariate. Each has an effect of its own to learn.</summary>
    public const int MostCategories = 50;

    /// <summary>The label of the category that an empty text stands for.</summary>
    private const string Unlabelled = "(none)";

    /// <summary>Fewer texts than this may all differ and still be categories.</summary>
    private const int LeastFreeTexts = 10;

    /// <summary>Names of events are shorter than this on average, and remarks longer.</summary>
    private const int RemarkLength = 25;

    /// <summary>A mark for a gap that stands in one of this many rows says that nothing was on, and is a category.</summary>
    private const int RarestBlank = 10;

    private static readonly HashSet<string> Yes = Set("1 true t yes y on ja j wahr oui vrai si sí sì sim verdadero vero waar");
    private static readonly HashSet<string> No = Set("0 false f no n off nein falsch non faux não falso nee nej onwaar");
    private static readonly HashSet<string> Ticks = Set("x ✓ ✔");

    /// <summary>Codes words, whose case and outer spaces do not count. Null is a gap.</summary>
    /// <param name="words">The words.</param>
    /// <param name="marksGap">Whether a word may stand for a gap, as NA does in a file.</param>
    /// <param name="fault">Why the words are no covariate, as the rest of a sentence about them.</param>
    /// <returns>Null if there is a fault.</returns>
    public static CodedWords? Of(IEnumerable<string?> words, Func<string, bool> marksGap, out string? fault)
    {
        var labels = new Labels([]);
        List<double> codes = [];
        int[] uses = new int[MostCategories + 1];
        foreach (string? word in words)
        {
            codes.Add(word is null ? double.NaN : labels.Code(word));
            if (labels.All.Count > MostCategories)
            {
                fault = Invariant($"has more than {MostCategories} different texts, so it is free text or has too many categories; ")
                    + Invariant($"group them into at most {MostCategories}");
                return null;
            }

            if (word is not null)
            {
                uses[(int)codes[^1]]++;
            }
        }

        string[] spoken = [.. labels.All.Where(label => label.Length > 0 && !marksGap(label))];
        if (IsFreeText(spoken, spoken.Sum(label => uses[labels.Code(label)]), codes.Count))
        {
            fault = "is free text, since most of its texts occur only once; use a few categories that recur, or a flag";
            return null;
        }

        fault = null;
        if (FlagValues(labels.All, spoken) is { } flags)
        {
            return new CodedWords(Recode(codes, flags), null);
        }

        List<string> kept = [.. labels.All.Where((label, code) => !marksGap(label) || (long)uses[code] * RarestBlank >= codes.Count)];
        double[] places = [.. labels.All.Select(label => kept.Contains(label) ? kept.IndexOf(label) : double.NaN)];
        return new CodedWords(Recode(codes, places), kept.ConvertAll(label => label.Length == 0 ? Unlabelled : label));
    }

    /// <summary>Numbers as a covariate. Where they are only 1 and gaps, a gap is a flag that is not set, and becomes 0.</summary>
    public static double[] WithEmptyAsZero(double[] values) =>
        Array.TrueForAll(values, value => value is 1 or double.NaN) && Array.IndexOf(values, 1) >= 0
            ? Array.ConvertAll(values, value => value == 1 ? 1.0 : 0)
            : values;

    /// <summary>A covariate's later entries in the codes that it has so far. New categories get the next ones.</summary>
    /// <param name="known">Its categories so far, or null if it holds numbers.</param>
    /// <param name="later">The later entries, which have codes of their own.</param>
    /// <param name="argument">What an error calls them.</param>
    /// <param name="holder">How an error says what has the covariate so far.</param>
    /// <param name="remedy">What an error advises when categories follow numbers.</param>
    public static CovariateSource Continue(
        IReadOnlyList<string>? known,
        CovariateSource later,
        string argument,
        string holder = "the model was fitted with",
        string remedy = "fit a new one")
    {
        if ((known is null && later.Categories is null) || Array.TrueForAll(later.Values, double.IsNaN))
        {
            return later with { Categories = known };
        }

        if (known is null)
        {
            throw Refusal($"the category '{later.Categories![0]}', but {holder} numbers or a flag; {remedy}");
        }

        var labels = new Labels(known);
        double[] values = later.Categories is { } own
            ? Recode(later.Values, [.. own.Select(label => (double)labels.Code(label))])
            : Array.ConvertAll(later.Values, value => double.IsNaN(value) ? value : labels.Code(FlagLabel(value)));
        return labels.All.Count <= MostCategories
            ? later with { Values = values, Categories = labels.All }
            : throw Refusal(Invariant($"{labels.All.Count} categories in all; group them into at most {MostCategories}"));

        // A few entries of "yes", "no" and "maybe" can look like a flag.
        string FlagLabel(double value) =>
            (value is 0 or 1 ? known.FirstOrDefault((value == 1 ? Yes : No).Contains) : null)
            ?? throw Refusal(Invariant($"the number {value}, but {holder} categories, such as '{known[0]}'; give labels"));

        ArgumentException Refusal(string what) => new($"{argument} gives the covariate '{later.Name}' {what}.", argument);
    }

    private static bool IsFreeText(string[] texts, int uses, int rows) =>
        texts.Length >= LeastFreeTexts
        && texts.Length * 2 > uses
        && (uses * 2L > rows || texts.Average(text => text.Length) > RemarkLength);

    /// <summary>What each label stands for if they make a flag, or else null.</summary>
    private static double[]? FlagValues(List<string> labels, string[] spoken)
    {
        if (spoken is [string only] && (Yes.Contains(only) || Ticks.Contains(only)))
        {
            return [.. labels.Select(label => label == only ? 1.0 : 0)];
        }

        bool isFlag = spoken.Any(No.Contains)
            && (spoken.Length == 1 || spoken.Any(Yes.Contains))
            && spoken.All(label => Yes.Contains(label) || No.Contains(label));
        return isFlag ? [.. labels.Select(label => Yes.Contains(label) ? 1 : No.Contains(label) ? 0 : double.NaN)] : null;
    }

    private static double[] Recode(IEnumerable<double> codes, double[] meanings) =>
        [.. codes.Select(code => double.IsNaN(code) ? code : meanings[(int)code])];

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);

    /// <summary>Labels in the order of their codes, each as it was first spelled.</summary>
    private sealed class Labels
    {
        private readonly Dictionary<string, int> _codes = new(StringComparer.OrdinalIgnoreCase);

        public Labels(IEnumerable<string> known)
        {
            foreach (string label in known)
            {
                Code(label);
            }
        }

        public List<string> All { get; } = [];

        /// <summary>A label's code, which is the next one if the label is new.</summary>
        public int Code(string label)
        {
            string key = Names.Key(label).Trim();
            if (!_codes.TryGetValue(key, out int code))
            {
                _codes[key] = code = All.Count;
                All.Add(label.Trim());
            }

            return code;
        }
    }
}
