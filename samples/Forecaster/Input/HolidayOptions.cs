using System.CommandLine;
using Forecaster.Settings;
using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>
/// The options that give a series its holidays: those of countries, less the days of some files, and the days of others.
/// </summary>
internal sealed class HolidayOptions
{
    private readonly Option<string[]> _codes = new("--holidays")
    {
        HelpName = "code",
        Description = "The public holidays of a country or region, such as DE or DE-BY; can be repeated",
    };

    private readonly Option<string[]> _add = new("--add-holidays")
    {
        HelpName = "file",
        Description = "A file of further holidays, with a date and perhaps a name on each line; can be repeated",
    };

    private readonly Option<string[]> _remove = new("--remove-holidays")
    {
        HelpName = "file",
        Description = "A file of dates to take out of --holidays; can be repeated",
    };

    public IEnumerable<Option> All => [_codes, _add, _remove];

    public HolidayCalendar[] Read(ParseResult arguments, ReadingOptions reading)
    {
        HolidayCalendar[] calendars = [.. arguments.Items(_codes).Select(Find)];
        if (Days(arguments, _remove, reading) is [_, ..] removed)
        {
            calendars = calendars.Length > 0
                ? Array.ConvertAll(calendars, calendar => calendar.Without(removed.Select(day => day.Date)))
                : throw new Refusal($"{_remove.Name} takes dates out of a country's holidays; name one with {_codes.Name}.");
        }

        // Of two holidays on one date the first gives the name, which is to be the user's own.
        return Days(arguments, _add, reading) is [_, ..] added
            ? [HolidayCalendar.Of(added.Select(day => (DateOnly.FromDateTime(day.Date), day.Name))), .. calendars]
            : calendars;
    }

    private HolidayCalendar Find(string code)
    {
        try
        {
            return Holidays.Of(code);
        }
        catch (ArgumentException error)
        {
            string reason = Refusal.Reason(error).Replace("in a file", $"in a file for {_add.Name}", StringComparison.Ordinal);
            bool namesParameter = reason.StartsWith($"{error.ParamName} ", StringComparison.Ordinal);
            throw new Refusal(_codes.Name + (namesParameter ? reason[error.ParamName!.Length..] : $": {reason}"));
        }
    }

    private static (DateTime Date, string Name)[] Days(ParseResult arguments, Option<string[]> option, ReadingOptions reading)
    {
        // The other options describe the file of series.
        var options = new SeriesFileOptions { DateOrder = reading.Read(arguments).DateOrder };
        return [.. (arguments.GetValue(option) ?? []).SelectMany(ReadFile)];

        IEnumerable<(DateTime, string)> ReadFile(string path)
        {
            try
            {
                return File.Exists(path) ? Holidays.Read(path, options) : throw new Refusal($"{option.Name}: there is no file '{path}'.");
            }
            catch (SeriesFileException error)
            {
                throw new Refusal($"{path}: {reading.Reword(error.Message)}");
            }
        }
    }
}
