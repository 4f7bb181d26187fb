namespace SimilarityForecast.Data.Text;

/// <summary>What a word in a date stands for.</summary>
internal enum DateWord
{
    Unknown,
    MonthName,

    /// <summary>A weekday, "of", "th" and the like.</summary>
    Filler,

    /// <summary>The FY in FY2020.</summary>
    Year,

    /// <summary>The M in 2020M01.</summary>
    Month,
    Quarter,
    Half,
    Week,
}

/// <summary>The words of dates. They are listed here because the machine's culture data must change nothing.</summary>
internal static class DateWords
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüÿşğıśźń";
    private const string Unaccented = "aaaaaaceeeeiiiinoooooouuuuysgiszn";

    /// <summary>English, German, French, Spanish, Portuguese, Italian, Dutch and the Scandinavian languages, without accents.</summary>
    private static readonly string[] Months =
    [
        "january januar janner janvier enero janeiro gennaio januari",
        "february februar fevrier febrero fevereiro febbraio februari",
        "march marz maerz mrz mars marzo marco maart mrt marts",
        "april avril abril aprile",
        "may mai mayo maio maggio mei maj",
        "june juni juin junio junho giugno",
        "july juli juillet julio julho luglio",
        "august aout agosto augustus augusti",
        "september septembre septiembre setiembre setembro settembre",
        "october oktober octobre octubre outubro ottobre",
        "november novembre noviembre novembro",
        "december dezember decembre diciembre dezembro dicembre desember",
    ];

    private static readonly Dictionary<ulong, (DateWord Word, int Month)> Words = Build();

    public static (DateWord Word, int Month) Find(ReadOnlySpan<char> word) => Words.GetValueOrDefault(Key(word));

    /// <summary>A letter in lower case and without its accent.</summary>
    public static char Fold(char letter)
    {
        letter = char.ToLowerInvariant(letter);
        return letter > 'z' && Accented.IndexOf(letter, StringComparison.Ordinal) is int at and >= 0 ? Unaccented[at] : letter;
    }

    /// <summary>Reads a part of a year with no year, such as "Jan", "M01" or "Q3".</summary>
    /// <param name="cell">The text.</param>
    /// <param name="month">The month that the part starts with.</param>
    /// <param name="precision">How long the part is.</param>
    public static bool TryPartOfYear(ReadOnlySpan<char> cell, out int month, out DatePrecision precision)
    {
        WrittenDate date = default;
        bool found = cell.Length is > 1 and < 24
            && cell.ContainsAnyExceptInRange('.', '9')
            && DateText.TryParse($"2000 {cell}", DateOrder.YearFirst, out date)
            && date.Precision is DatePrecision.Half or DatePrecision.Quarter or DatePrecision.Month;
        (month, precision) = (date.Clock.Month, date.Precision);
        return found;
    }

    /// <summary>Packs up to twelve letters into a number, so that a look-up allocates nothing.</summary>
    private static ulong Key(ReadOnlySpan<char> word)
    {
        ulong key = 0;
        foreach (char letter in word)
        {
            uint index = (uint)(Fold(letter) - 'a');
            if (index >= 26 || word.Length > 12)
            {
                return 0;
            }

            key = (key << 5) | (index + 1);
        }

        return key;
    }

    private static Dictionary<ulong, (DateWord, int)> Build()
    {
        Dictionary<ulong, (DateWord, int)> words = [];
        for (int month = 1; month <= 12; month++)
        {
            foreach (string name in Months[month - 1].Split(' '))
            {
                foreach (int length in (ReadOnlySpan<int>)[3, Math.Min(4, name.Length), name.Length])
                {
                    words[Key(name.AsSpan(0, length))] = (DateWord.MonthName, month);
                }
            }
        }

        // It begins both juin and juillet.
        words.Remove(Key("jui"));
        Add(DateWord.Filler, "st nd rd th er o of de del at um the mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday");
        Add(DateWord.Filler, "mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche");
        Add(DateWord.Filler, "lunes martes miercoles jueves viernes sabado domingo");
        Add(DateWord.Year, "x y yr fy cy year");
        Add(DateWord.Month, "m");
        Add(DateWord.Quarter, "q qtr quarter quartal t trim trimestre k kv kwartaal");
        Add(DateWord.Half, "h s half halbjahr semester semestre");
        Add(DateWord.Week, "w wk week kw");
        return words;

        void Add(DateWord meaning, string list) => Array.ForEach(list.Split(' '), word => words[Key(word)] = (meaning, 0));
    }
}
