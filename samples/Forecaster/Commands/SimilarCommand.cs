using System.CommandLine;
using Forecaster.Input;
using Forecaster.Output;
using Forecaster.Settings;
using SimilarityForecast;
using SimilarityForecast.Data;
using SimilarityForecast.Data.Writing;
using SimilarityForecast.Distances;
using SimilarityForecast.Internal;
using SimilarityForecast.Plots;

namespace Forecaster.Commands;

/// <summary>Lists the stretches most like a chosen one of each chosen series, or like given values.</summary>
internal sealed class SimilarCommand(InputOptions input, PredictorOptions predictors) : ICommand
{
    private const int UsualCount = 5, UsualSteps = 3;

    /// <summary>Of the options that every command has, those that mean something here.</summary>
    private static readonly string[] Taken = ["--column", "--all", "--period", "--fill", "--horizon", "--distance", "--estimate"];

    private readonly StretchOptions _stretch = new();
    private readonly Option<int?> _count = new("--count") { HelpName = "stretches", Description = "How many to list [default: 5]" };
    private readonly Option<bool> _pool = new("--pool") { Description = "Search every series of the file" };

    public string Activity => "Searching";

    public Option[] Options => [.. _stretch.All, _count, _pool];

    public Outcome Run(ParseResult arguments, IProgress<double> progress, CancellationToken cancellationToken)
    {
        IEnumerable<Option> common = input.All.Concat(predictors.All);
        if (common.FirstOrDefault(option => arguments.Has(option) && !Taken.Contains(option.Name)) is Option idle)
        {
            throw new Refusal(
                $"{idle.Name} is not a setting of similar, which takes --length, --count, --horizon, --distance and --estimate.");
        }

        int count = arguments.GetValue(_count) ?? UsualCount;
        if (count is < 1 or > Limits.Neighbors)
        {
            throw new Refusal($"--count is {count}, but it must be a whole number from 1 to {Limits.Neighbors}.");
        }

        PredictorSettings settings = predictors.Read(arguments, _ => [PredictorKind.KnnTspi]);
        IDistance? distance = settings.Estimate is null
            ? settings.Distance
            : (settings.Distance ?? DistanceMeasure.Euclidean).CorrectedBy(settings.Estimate);
        double[]? given = _stretch.Read(arguments);
        Selection selection = input.Read(arguments, GapFill.Linear, cancellationToken);
        Dictionary<TimeSeries, TimeSeries> pool = arguments.GetValue(_pool) ? Pool(selection, cancellationToken) : [];
        SimilarityIndex? shared = pool.Count > 0 ? new(pool.Values) : null;

        // Given values have one answer in a pool, whichever series are chosen.
        bool isOneQuestion = given is not null && shared is not null;
        (Answer[] answers, string[] failures) = isOneQuestion
            ? ([new(selection.FileName, null, shared!.FindSimilar(given, count, distance, cancellationToken))], [])
            : selection.Map((series, _) => Ask(series), progress, cancellationToken);
        int steps = settings.Horizon ?? UsualSteps;
        IEnumerable<Section> sections = answers.Select(answer => answer.ToSection(steps));
        return new Outcome($"Similar stretches in {selection.FileName}", sections, writer => WriteCsv(writer, answers, steps))
        {
            Notes = shared is null ? selection.Notes : [.. selection.Notes, $"Searched {pool.Count} series of {selection.FileName}."],
            Warnings = selection.Warnings,
            Failures = failures,
        };

        Answer Ask(ReadySeries series)
        {
            TimeSeries searched = pool.GetValueOrDefault(series.Read) ?? Searched(series, selection);
            SimilarityIndex index = shared ?? new([searched]);
            string note = $"{series.Read}{(selection.IsFillGiven ? $"; any gaps are filled by {selection.Fill}" : "")}.";
            if (given is not null)
            {
                return new(series.Name, note, index.FindSimilar(given, count, distance, cancellationToken));
            }

            (int start, int length) = _stretch.Choose(arguments, series, searched);
            return new(series.Name, note, index.FindSimilar(searched, start, length, count, distance, cancellationToken));
        }
    }

    private static TimeSeries Searched(ReadySeries series, Selection selection) => selection.IsFillGiven ? series.Filled : series.Read;

    /// <summary>Each series of the file that can be used: as it was read, and as it is searched.</summary>
    private static Dictionary<TimeSeries, TimeSeries> Pool(Selection selection, CancellationToken cancellationToken) =>
        (selection with { Chosen = [.. selection.InFile.Union(selection.Chosen)] })
            .Map((series, _) => series, null, cancellationToken).Results
            .ToDictionary(series => series.Read, series => Searched(series, selection));

    /// <summary>A row per stretch. What followed is an empty cell at a gap, and past the series' end.</summary>
    private static void WriteCsv(TextWriter writer, Answer[] answers, int steps)
    {
        IEnumerable<string> next = Enumerable.Range(1, steps).Select(step => $"next_{step}");
        writer.WriteLine($"question,rank,series,from,to,distance,{string.Join(',', next)}");
        foreach (Answer answer in answers)
        {
            foreach ((int rank, SimilarStretch stretch) in answer.Found.Index())
            {
                (string first, string last) = stretch.Ends();
                double[] following = stretch.Following(steps);
                string cells = string.Join(',', following.Select(value => double.IsNaN(value) ? "" : $"{value}"));
                writer.Write($"{CsvOutput.Text(answer.Name)},{rank + 1},{CsvOutput.Text(stretch.Name)},");
                writer.WriteLine($"{first},{last},{stretch.Distance},{cells}" + new string(',', steps - Math.Max(1, following.Length)));
            }
        }
    }

    /// <summary>What was found for one series, or for the whole file.</summary>
    private sealed record Answer(string Name, string? Note, SimilarStretches Found)
    {
        public Section ToSection(int steps) => new(Name, Note, Charts(), [Listing.Of(Found.ToTable(steps))]);

        private IEnumerable<Chart> Charts()
        {
            if (Found.Count > 0)
            {
                yield return Chart.Similar(Found, new() { Title = "Similar stretches" });
            }
        }
    }
}
