using static System.FormattableString;

namespace SimilarityForecast.Data.Text;

/// <summary>Rewrites the dates of Japan's eras, such as H31.3.2 and 令和元年5月1日, with the year of the common era.</summary>
internal static class EraDates
{
    private static readonly (char Letter, string Name, int FirstYear)[] Eras =
        [('M', "明治", 1868), ('T', "大正", 1912), ('S', "昭和", 1926), ('H', "平成", 1989), ('R', "令和", 2019)];

    /// <summary>The cell with its year rewritten, or as it is if it starts with no era.</summary>
    public static ReadOnlySpan<char> InCommonEra(ReadOnlySpan<char> cell)
    {
        for (int i = 0; i < Eras.Length && cell is [> '9', ..]; i++)
        {
            (char letter, string name, int firstYear) = Eras[i];
            int prefix = cell.StartsWith(name) ? name.Length : cell[0] == letter || cell[0] == name[0] ? 1 : 0;
            ReadOnlySpan<char> rest = cell[prefix..].TrimStart();
            if (prefix == 0 || !TakeYear(ref rest, out long year))
            {
                continue;
            }

            // After a letter, less than a whole date may be a code such as R1.5.
            if (rest is ['年', ..] || (rest is ['.' or '/', ..] && (cell[0] != letter || rest.Count(rest[0]) >= 2)))
            {
                return Invariant($"{firstYear + year - 1}-{rest[1..].TrimEnd('度').ToString()}");
            }
        }

        return cell;
    }

    private static bool TakeYear(ref ReadOnlySpan<char> text, out long year)
    {
        if (text is ['元', ..])
        {
            text = text[1..];
            year = 1;
            return true;
        }

        return TimeText.TakeDigits(ref text, out year) is 1 or 2 && year >= 1;
    }
}
