using System.Globalization;
using System.Text;

namespace SimilarityForecast.Data.Text;

/// <summary>The part of a date that a column holds.</summary>
internal enum DatePart
{
    None,
    Year,
    Quarter,
    Month,
    Week,
    Day,
    Hour,
    Minute,
    Second,
}

/// <summary>What a column's header says about it, in the languages of <see cref="DateWords"/>. Headers only hint: the cells must agree.</summary>
internal static class HeaderWords
{
    private static readonly HashSet<string> Dates = Set(
        "date dates datetime timestamp timestamps datum data fecha dato ds dt epoch unix "
        + "yyyymm yyyymmdd yearmonth stichtag 年月日 年月 日付 日時");
    private static readonly HashSet<string> Times = Set("time zeit uhrzeit temps tiempo tempo tijd period periode periodo perioden zeitraum");
    private static readonly HashSet<string> Moments = Set("on at from to when ts start end placed created recorded von bis");
    private static readonly HashSet<string> Counters = Set("index idx t n no nr row rownames obs observation step unnamed id");
    private static readonly HashSet<string> Titles = Set("title titel titre name description series");
    private static readonly HashSet<string> Sources = Set("unique series serie sensor meter station device symbol ticker variable indicator metric");
    private static readonly HashSet<string> Places = Set("lat latitude lon long longitude elevation altitude");
    private static readonly HashSet<string> Totals = Set("total totals sum subtotal average avg mean summe gesamt insgesamt totale totaal moyenne promedio");

    private static readonly HashSet<string> Ids = Set(
        "id key series serie name symbol ticker station site sensor device metric meter country entity geo region state city location area store shop item sku product dept variable indicator code");

    private static readonly HashSet<string> References = Set("id uuid guid key code sku ean gtin isbn mpan mprn zip zipcode postcode plz");
    private static readonly HashSet<string> Numbers = Set("number num no nr nbr numero nummer");

    private static readonly HashSet<string> NumberedThings = Set(
        "meter account order invoice serial customer client contract transaction reference ref receipt phone card "
        + "ticket station store site "
        + "device sensor item product part document doc batch policy employee service");

    private static readonly HashSet<string> Steps = Set("duration interval length resolution");
    private static readonly HashSet<string> SundayWeeks = Set("mmwr epi epiweek epidemiological");
    private static readonly HashSet<string> CountsFromZero = Set("nth since offset elapsed after");

    private static readonly HashSet<string>[] Parts =
    [
        [],
        Set("year years yr yyyy yy jahr annee an ano anno jaar ar 年"),
        Set("quarter qtr quartal trimestre kwartaal kvartal"),
        Set("month months mon mo mm mn monat mois mes mese maand manad 月"),
        Set("week wk woche kw semaine semana settimana"),
        Set("day dd dy tag jour dia giorno dag 日"),
        Set("hour hr hh stunde heure hora ora uur"),
        Set("minute minuto minuut"),
        Set("second sekunde seconde segundo"),
    ];

    public static DatePart PartOf(string header) =>
        Words(header) switch
        {
            [string word] => PartNamed(word),
            [string calendar, string word] when calendar == "iso" || SundayWeeks.Contains(calendar) => PartNamed(word),
            _ => DatePart.None,
        };

    /// <summary>
    /// The unit of a header such as "Day", "Nth day" or "hours since 2020-01-01", and whether it says that the count starts at 0.
    /// </summary>
    public static (DatePart Unit, bool IsFromZero) CountOf(string header)
    {
        List<string> words = Words(header);
        bool isFromZero = words.Exists(CountsFromZero.Contains);
        words.RemoveAll(word => word == "index" || Numbers.Contains(word));
        DatePart unit = words.Select(word => PartNamed(word.TrimEnd('s'))).FirstOrDefault(part => part != DatePart.None);
        return (isFromZero || words.Count == 1 ? unit : DatePart.None, isFromZero);
    }

    public static bool NamesWeeks(string header) =>
        PartOf(header) == DatePart.Week || string.Concat(Words(header)) is "epiweek" or "yearweek";

    public static bool NamesSundayWeeks(string header) => Words(header).Exists(SundayWeeks.Contains);

    /// <summary>"ID" or "Meter number", but not "Number of orders" or "Passenger number".</summary>
    public static bool NamesReference(string header) => Words(header) switch
    {
        [.., string last] when References.Contains(last) => true,
        [[.. var thing, 'i', 'd']] => NumberedThings.Contains(thing),
        [string compound] => compound.Length > "nummer".Length && compound.EndsWith("nummer", StringComparison.Ordinal),
        [.., "meter" or "order" or "account" or "invoice"] => header.EndsWith('#'),
        [.., string thing, string last] => Numbers.Contains(last) && NumberedThings.Contains(thing),
        _ => false,
    };

    /// <summary>"Invoice" or "No.", which may head the number of each. A meter's column holds its readings.</summary>
    public static bool NamesNumberedThing(string header) =>
        Words(header) is [string word and not "meter"] && (NumberedThings.Contains(word) || Numbers.Contains(word));

    /// <summary>Whether a header may give the length of each row's step.</summary>
    public static bool NamesStep(string header) => Words(header).Exists(Steps.Contains);

    /// <summary>"Date" or "Year", but not "Time", which may as well be a duration.</summary>
    public static bool SurelyNamesDates(string header) =>
        PartOf(header) == DatePart.Year || (Words(header) is { Count: > 0 } words && header != "data" && (Dates.Contains(words[0]) || words[^1] == "date"));

    public static bool NamesDates(string header) =>
        PartOf(header) != DatePart.None || Words(header).Exists(word => Dates.Contains(word) || Times.Contains(word) || word is "year" or "month");

    /// <summary>"Read on" or "created_at", which may as well head values.</summary>
    public static bool HintsAtDates(string header) => Words(header) is [.., string last] && Moments.Contains(last);

    public static bool NamesCounter(string header) => header == "#" || (Words(header) is [string word] && Counters.Contains(word)) || NamesDates(header);

    public static bool NamesIds(string header) => Words(header) is [.., string last] && (Ids.Contains(last) || (last is "nbr" or "no" && header.Length > 3));

    /// <summary>Whether a row's first cell says that the row holds the names of series.</summary>
    public static bool NamesTitles(string label) => Words(label) is [string word] && Titles.Contains(word);

    public static bool NamesTime(string header) => Words(header).Exists(Times.Contains) || PartOf(header) == DatePart.Hour;

    public static bool NamesPlace(string header) => Words(header) is [string word, ..] && Places.Contains(word);

    public static bool NamesTotal(string label) => Words(label).Exists(Totals.Contains);

    /// <summary>Whether a cell says "Total" or "Grand total", and is no name with such a word in it.</summary>
    public static bool IsTotal(string cell) => cell.Length < 20 && Words(cell) is [.. var before, string last] && before is [] or ["grand" or "sub"] && Totals.Contains(last);

    /// <summary>Whether a column's ids stand for different things that are measured, whose values are never added up.</summary>
    public static bool NamesSources(string header) => Words(header).Exists(Sources.Contains);

    /// <summary>A header such as "V12", "d_12" or "12" as its word and its number.</summary>
    public static (string Word, int Number)? Numbered(string header)
    {
        int digits = header.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        return header.Length - digits is >= 1 and <= 7 ? (header[..digits].TrimEnd(' ', '_', '.', '-'), int.Parse(header.AsSpan(digits), CultureInfo.InvariantCulture)) : null;
    }

    /// <summary>The order that a header such as "Date (dd/mm/yyyy)" spells out.</summary>
    public static DateOrder? OrderOf(string header) => string.Concat(Words(header)) switch
    {
        var text when text.Contains("ddmmyy", StringComparison.Ordinal) => DateOrder.DayFirst,
        var text when text.Contains("mmddyy", StringComparison.Ordinal) && !text.Contains("yymmdd", StringComparison.Ordinal) => DateOrder.MonthFirst,
        _ => null,
    };

    private static DatePart PartNamed(string word) => (DatePart)Math.Max(0, Array.FindIndex(Parts, part => part.Contains(word)));

    /// <summary>Splits "unique_id" and "OrderDate" into plain lower-case words.</summary>
    private static List<string> Words(string header)
    {
        var text = new StringBuilder();
        for (int i = 0; i < Math.Min(header.Length, 200); i++)
        {
            bool starts = i > 0 && char.IsUpper(header[i]) && char.IsLower(header[i - 1]);
            text.Append(starts ? " " : "").Append(char.IsLetter(header[i]) ? DateWords.Fold(header[i]) : ' ');
        }

        return [.. text.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
