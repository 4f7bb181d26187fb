using System.CommandLine;
using Forecaster.Settings;
using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>The file, and the options that say which of its series to take and how to complete them.</summary>
/// <param name="standardInput">Opens standard input.</param>
internal sealed class InputOptions(Func<Stream> standardInput)
{
    public const string StandardInput = "-";

    private const string Credit = "AirPassengers: monthly airline passengers in thousands, from Box and Jenkins, Time Series Analysis (series G).";
    private const int LongestPeriod = 100_000;

    private readonly Option<string[]> _column = new("--column", "--series")
    {
        HelpName = "name",
        Description = "The column or id to take; can be repeated [default: Close if there is one, or else the first that varies]",
    };

    private readonly Option<bool> _all = new("--all") { Description = "Take every series in the file" };
    private readonly Option<int?> _period = new("--period") { HelpName = "steps", Description = "A season's length, 1 for none [default: from the dates, or else detected]" };
    private readonly Option<string> _fill = new("--fill") { HelpName = "method", Description = $"What goes in a gap: {Names.List<GapFill>()} [default: AutoKnn's own filling, or else Linear; in a backtest, LastValue]" };

    private readonly Option<string[]> _covariate = new("--covariate")
    {
        HelpName = "name",
        Description = "A column that is known over the horizon, such as a price, a flag or a category; can be repeated",
    };

    private readonly Option<string[]> _pastCovariate = new("--past-covariate") { HelpName = "name", Description = "A column that is known only as far as the series; can be repeated" };
    private readonly HolidayOptions _holidays = new();

    public Argument<string?> File { get; } = new("file")
    {
        Description = "A CSV, TSV, plain-column, Excel, JSON, Parquet or tsf file, or - for standard input [default: the AirPassengers example]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ReadingOptions Reading { get; } = new();

    public IEnumerable<Option> All => [_column, _all, _period, _fill, _covariate, _pastCovariate, .. _holidays.All];

    public Selection Read(ParseResult arguments, GapFill usualFill, CancellationToken cancellationToken, string[]? by = null)
    {
        GapFill? fill = arguments.Choice<GapFill>(_fill);
        int? period = arguments.GetValue(_period);
        if (period is < 1 or > LongestPeriod)
        {
            throw new Refusal($"--period is {period}, but it must be a whole number from 1 to {LongestPeriod}.");
        }

        HolidayCalendar[] holidays = _holidays.Read(arguments, Reading);
        string? path = arguments.GetValue(File);
        SeriesFile file = ReadFile(path, Reading.Read(arguments) with { LabelColumns = by ?? [] }, cancellationToken);
        var columns = new Columns(file);
        var inputs = new Inputs([.. Covariates(_covariate, isKnownAhead: true), .. Covariates(_pastCovariate, isKnownAhead: false)], holidays);
        TimeSeries[] targets = inputs.Targets(file.Series);
        TimeSeries[] chosen = Choose(columns, targets, arguments);
        chosen = by is [_, ..] && !arguments.Has(_column) && !arguments.GetValue(_all)
            ? Groupings.SameColumn(file, targets, chosen[0])
            : chosen;
        string name = path switch { null => "AirPassengers", StandardInput => "standard input", _ => Path.GetFileName(path) };
        string[] notes = path is null ? [Credit, "Name a file to use your own data; --help lists the options."]
            : chosen.Length == targets.Length || by is [_, ..] || arguments.GetResult(_column) is not null ? []
            : [$"{name} holds {targets.Length} series ({Columns.List(targets)}); choose with --column, or take --all."];
        return new Selection(name, targets, chosen, fill ?? usualFill, period)
        {
            IsFillGiven = fill is not null,
            Inputs = inputs,
            Groupings = by is [_, ..] ? new Groupings(by, file, chosen) : null,
            Notes = notes,
            Warnings = [.. file.Warnings.Select(Reading.Reword)],
        };

        // A header may hold a comma, so a name is a list only if no column has it.
        IEnumerable<CovariateColumn> Covariates(Option<string[]> option, bool isKnownAhead) => (arguments.GetValue(option) ?? [])
            .SelectMany(given => columns.ById(given).Count > 0 ? [given] : given.Split(',', StringSplitOptions.TrimEntries))
            .Select(header => columns.ById(header) is { Count: > 0 } byId ? new CovariateColumn(header, isKnownAhead, byId) : throw columns.Unknown(option, header));
    }

    private SeriesFile ReadFile(string? path, SeriesFileOptions options, CancellationToken cancellationToken)
    {
        if (path is null)
        {
            using Stream example = typeof(InputOptions).Assembly.GetManifestResourceStream("AirPassengers.csv")!;
            return SeriesFile.Read(example, options, cancellationToken);
        }

        if (path != StandardInput && !System.IO.File.Exists(path))
        {
            throw new Refusal(Directory.Exists(path) ? $"'{path}' is a folder; name a file in it." : $"There is no file '{path}'.");
        }

        try
        {
            return path == StandardInput ? SeriesFile.Read(standardInput(), options, cancellationToken) : SeriesFile.Read(path, options, cancellationToken);
        }
        catch (SeriesFileException error)
        {
            throw new Refusal($"{(path == StandardInput ? "Standard input" : path)}: {Reading.Reword(error.Message)}");
        }
    }

    private TimeSeries[] Choose(Columns columns, TimeSeries[] targets, ParseResult arguments) => (arguments.GetValue(_all), arguments.GetValue(_column)) switch
    {
        (true, [_, ..]) => throw new Refusal("--all takes every series; leave out either it or --column."),
        (_, [_, ..] names) => [.. names.SelectMany(name => columns.Named(name, targets) is [_, ..] found ? found : throw columns.Unknown(_column, name)).Distinct()],
        _ when targets.Length == 0 => throw new Refusal("Every series of the file is named as a covariate; leave out the one to forecast."),
        (true, _) => targets,
        _ => [Columns.Default(targets)],
    };
}
