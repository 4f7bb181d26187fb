using System.Text;

namespace SimilarityForecast.Internal;

/// <summary>Tells when two spellings are one name.</summary>
internal static class Names
{
    /// <summary>A name with plain spaces, no invisible marks, letters of the usual width, and its accents composed.</summary>
    /// <remarks>Full compatibility folding would go too far: it makes m² and m2 one.</remarks>
    public static string Key(string name)
    {
        if (Ascii.IsValid(name))
        {
            return name;
        }

        var key = new StringBuilder(name.Length);
        foreach (Rune letter in name.EnumerateRunes())
        {
            key.Append(letter.Value switch
            {
                _ when Rune.IsWhiteSpace(letter) => " ",
                0xAD or 0x200B or 0x200E or 0x200F or 0x2060 or 0xFEFF or 0xFFFE => "",
                >= '！' and <= '～' => $"{(char)(letter.Value - '！' + '!')}",
                > '～' and <= 0xFFEE => letter.ToString().Normalize(NormalizationForm.FormKC),
                _ => letter.ToString(),
            });
        }

        return key.ToString().Normalize(NormalizationForm.FormC);
    }
}
