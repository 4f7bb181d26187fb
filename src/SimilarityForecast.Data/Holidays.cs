using PublicHoliday;
using SimilarityForecast.Data.Calendars;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Internal;
using France = PublicHoliday.FrancePublicHoliday.Regions;
using NewZealand = PublicHoliday.NewZealandPublicHoliday.ProvincialDistricts;

namespace SimilarityForecast.Data;

/// <summary>The public holidays of a country or region, for <see cref="TimeSeries.WithHolidays(HolidayCalendar)"/>.</summary>
public static class Holidays
{
    private static readonly SortedDictionary<string, Func<IPublicHolidays>> Calendars = List();

    /// <summary>The holidays of any year, by their English names. One that is made up for on a working day has both dates.</summary>
    /// <remarks>With invariant globalization, the years are those from 1900 to 2150.</remarks>
    /// <param name="country">An ISO 3166 code in any case, such as "DE", or with a region, such as "DE-BY", "GB-SCT" or "CA-QC".</param>
    /// <exception cref="ArgumentException">The code is not known; the message lists those that are.</exception>
    public static HolidayCalendar Of(string country)
    {
        string code = Guard.NotNull(country, "a code such as \"DE\" or \"DE-BY\"").Trim().Replace('_', '-').ToUpperInvariant();
        code = code is "UK" or ['U', 'K', '-', ..] ? "GB" + code[2..] : code;
        if (Calendars.TryGetValue(code, out Func<IPublicHolidays>? create))
        {
            if (HolidayTable.IsNeeded)
            {
                return HolidayTable.Calendar(code);
            }

            // A day off for New Year can fall in the year before.
            return new HolidayCalendar(code, year => DaysOff(create(), year).Concat(DaysOff(create(), year + 1)).Where(day => day.Date.Year == year));
        }

        string nation = code.Split('-')[0];
        ILookup<bool, string> byRegion = Calendars.Keys.ToLookup(key => key.Contains('-', StringComparison.Ordinal));
        string choices = Calendars.ContainsKey(nation)
            ? string.Join(", ", Calendars.Keys.Where(key => key.StartsWith(nation, StringComparison.Ordinal)))
            : $"{string.Join(", ", byRegion[false])}, or a region such as DE-BY in {string.Join(", ", byRegion[true].Select(key => key[..2]).Distinct())}";
        throw new ArgumentException(
            $"country is {ReadContext.Quote(country)}, whose holidays are not known; list them in a file, or use one of {choices}.",
            nameof(country));
    }

    /// <summary>
    /// The days in a text file, to add to a series or to take out of a calendar. Each line has a date, and may have its name.
    /// </summary>
    /// <param name="path">The file. It may have a header, and comments that start with #.</param>
    /// <param name="options">Settles the order of day and month, the separator or the encoding; ordinary files need none.</param>
    /// <exception cref="SeriesFileException">A line is not a single day, or the dates can be read in more than one way.</exception>
    /// <exception cref="IOException">The file is missing or cannot be opened.</exception>
    public static IReadOnlyList<(DateTime Date, string Name)> Read(string path, SeriesFileOptions? options = null)
    {
        using FileStream stream = SeriesFile.Open(path);
        return HolidayFile.Read(stream, new ReadContext(options ?? new SeriesFileOptions(), default));
    }

    private static IEnumerable<(DateOnly Date, string Name)> DaysOff(IPublicHolidays calendar, int year)
    {
        try
        {
            // The list with the names also has days that only some regions keep.
            IList<DateTime> kept = calendar.PublicHolidays(year);
            Holiday[] holidays = [.. calendar.PublicHolidaysInformation(year).Where(day => kept.Contains(day.ObservedDate) || kept.Contains(day.HolidayDate))];
            return holidays.Select(day => (DateOnly.FromDateTime(day.HolidayDate), day.EnglishName))
                .Concat(holidays.Select(day => (DateOnly.FromDateTime(day.ObservedDate), day.EnglishName)));
        }
        catch (ArgumentOutOfRangeException)
        {
            // The year lies outside what the calendar can reckon, as before the Islamic one began.
            return [];
        }
    }

    private static SortedDictionary<string, Func<IPublicHolidays>> List()
    {
        SortedDictionary<string, Func<IPublicHolidays>> all = new(StringComparer.Ordinal);

        // Po is the package's older, mistaken code for Poland.
        foreach (PublicHolidayCountryCode code in Enum.GetValues<PublicHolidayCountryCode>())
        {
            all[code.ToString().ToUpperInvariant() is "PO" ? "PL" : code.ToString().ToUpperInvariant()] = () => PublicHolidayFactory.GetPublicHolidayForCountry(code);
        }

        Add("AU", Named<AustraliaPublicHoliday.States>(), state => new AustraliaPublicHoliday { State = state });
        Add("CA", "AB BC MB NB NL NS NT NU ON PE QC SK YT".Split(' ').Select(code => (code, code)), province => new CanadaPublicHoliday(province));
        Add("CH", Named<SwitzerlandPublicHoliday.Cantons>(), canton => new SwitzerlandPublicHoliday { Canton = canton });
        Add("DE", Named<GermanPublicHoliday.States>(), state => new GermanPublicHoliday { State = state });
        Add(
            "FR",
            [
                ("57", France.AlsaceMoselle), ("67", France.AlsaceMoselle), ("68", France.AlsaceMoselle), ("971", France.Guadeloupe), ("972", France.Martinique),
                ("973", France.Guyane), ("974", France.Reunion), ("976", France.Mayotte), ("BL", France.SaintBarthelemy), ("MF", France.SaintMartin),
                ("NC", France.NouvelleCaledonie), ("PF", France.PolynesieFrancaise), ("WF", France.WallisEtFutuna),
            ],
            region => new FrancePublicHoliday { Region = region });
        Add(
            "GB",
            [("ENG", UKBankHoliday.UkCountries.England), ("NIR", UKBankHoliday.UkCountries.NorthernIreland), ("SCT", UKBankHoliday.UkCountries.Scotland), ("WLS", UKBankHoliday.UkCountries.Wales)],
            part => new UKBankHoliday(part));
        Add(
            "NZ",
            [
                ("AUK", NewZealand.AUCKLAND), ("CAN", NewZealand.CANTERBURY), ("CIT", NewZealand.CHATHAM_ISLANDS), ("HKB", NewZealand.HAWKES_BAY),
                ("MBH", NewZealand.MARLBOROUGH), ("NSN", NewZealand.NELSON), ("NTL", NewZealand.NORTHLAND), ("OTA", NewZealand.OTAGO),
                ("STL", NewZealand.SOUTHLAND), ("TKI", NewZealand.TARANAKI), ("WGN", NewZealand.WELLINGTON), ("WTC", NewZealand.WESTLAND),
            ],
            district => new NewZealandPublicHoliday { ProvincialDistrict = district });
        Add("PT", [("20", PortugalPublicHoliday.Regions.Acores), ("30", PortugalPublicHoliday.Regions.Madeira)], region => new PortugalPublicHoliday { Region = region });
        return all;

        void Add<T>(string country, IEnumerable<(string Code, T Region)> regions, Func<T, IPublicHolidays> create)
        {
            foreach ((string code, T region) in regions)
            {
                all[$"{country}-{code}"] = () => create(region);
            }
        }

        // These lists name their regions by their codes, beside an entry or two for the whole country.
        static IEnumerable<(string Code, T Region)> Named<T>()
            where T : struct, Enum =>
            Enum.GetValues<T>().Select(region => (Code: region.ToString(), region)).Where(entry => entry.Code is not ("All" or "ALL" or "OnlyOfficial"));
    }
}
