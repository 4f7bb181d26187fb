using System.CommandLine;
using Forecaster.Settings;
using SimilarityForecast.Data;

namespace Forecaster.Input;

/// <summary>The file, and the options that say which of its series to take and how to complete them.</summary>
internal sealed class InputOptions
{
    private const string Credit = "AirPassengers: monthly airline passengers in thousands, from Box and Jenkins, Time Series Analysis (series G).";
    private const int NamesListed = 8;
    private const int LongestPeriod = 100_000;

    private readonly Option<string[]> _column = new("--column", "--series")
    {
        HelpName = "name",
        Description = "The column or id to take; can be repeated [default: Close if there is one, or else the first]",
    };

    private readonly Option<bool> _all = new("--all") { Description = "Take every series in the file" };
    private readonly Option<int?> _period = new("--period") { HelpName = "steps", Description = "A season's length, 1 for none [default: from the dates, or else detected]" };
    private readonly Option<string> _fill = new("--fill") { HelpName = "method", Description = $"What goes in a gap: {Names.List<GapFill>()} [default: Linear; in a backtest, LastValue]" };

    public Argument<string?> File { get; } = new("file")
    {
        Description = "A CSV, TSV, plain-column, xlsx, xls or tsf file [default: the AirPassengers example]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ReadingOptions Reading { get; } = new();

    public IEnumerable<Option> All => [_column, _all, _period, _fill];

    public Selection Read(ParseResult arguments, GapFill usualFill, CancellationToken cancellationToken)
    {
        GapFill fill = arguments.Choice<GapFill>(_fill) ?? usualFill;
        int? period = arguments.GetValue(_period);
        if (period is < 1 or > LongestPeriod)
        {
            throw new Refusal($"--period is {period}, but it must be a whole number from 1 to {LongestPeriod}.");
        }

        string? path = arguments.GetValue(File);
        SeriesFile file = ReadFile(path, Reading.Read(arguments), cancellationToken);
        TimeSeries[] chosen = Choose(file.Series, arguments);
        string name = path is null ? "AirPassengers" : Path.GetFileName(path);
        string[] notes = path is null ? [Credit, "Name a file to use your own data; --help lists the options."]
            : chosen.Length == file.Series.Count || arguments.GetResult(_column) is not null ? []
            : [$"{name} holds {file.Series.Count} series ({List(file.Series)}); choose with --column, or take --all."];
        return new Selection(name, file.Series, chosen, fill, period) { Notes = notes, Warnings = [.. file.Warnings.Select(Reading.Reword)] };
    }

    private static string List(IReadOnlyList<TimeSeries> series) =>
        string.Join(", ", series.Take(NamesListed).Select(one => one.Name)) + (series.Count > NamesListed ? ", ..." : "");

    private static TimeSeries? Find(IReadOnlyList<TimeSeries> series, string name) =>
        series.FirstOrDefault(one => one.Name == name) ?? series.FirstOrDefault(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private SeriesFile ReadFile(string? path, SeriesFileOptions options, CancellationToken cancellationToken)
    {
        if (path is null)
        {
            using Stream example = typeof(InputOptions).Assembly.GetManifestResourceStream("AirPassengers.csv")!;
            return SeriesFile.Read(example, options, cancellationToken);
        }

        if (!System.IO.File.Exists(path))
        {
            throw new Refusal(Directory.Exists(path) ? $"'{path}' is a folder; name a file in it." : $"There is no file '{path}'.");
        }

        try
        {
            return SeriesFile.Read(path, options, cancellationToken);
        }
        catch (SeriesFileException error)
        {
            throw new Refusal($"{path}: {Reading.Reword(error.Message)}");
        }
    }

    private TimeSeries[] Choose(IReadOnlyList<TimeSeries> series, ParseResult arguments) => (arguments.GetValue(_all), arguments.GetValue(_column)) switch
    {
        (true, [_, ..]) => throw new Refusal("--all takes every series; leave out either it or --column."),
        (true, _) => [.. series],
        (_, [_, ..] names) =>
            [.. names.Select(name => Find(series, name) ?? throw new Refusal($"--column is '{name}', but the series are {List(series)}.")).Distinct()],

        // Of a share's prices, the close is the one that people mean.
        _ => [Find(series, "Close") ?? series[0]],
    };
}
