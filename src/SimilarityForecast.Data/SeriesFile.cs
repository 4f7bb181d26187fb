using System.Data.Common;
using SimilarityForecast.Data.Dating;
using SimilarityForecast.Data.Formats;
using SimilarityForecast.Data.Layouts;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Display;
using SimilarityForecast.Internal;

using static System.FormattableString;

namespace SimilarityForecast.Data;

/// <summary>The series in a CSV, TSV, plain text, Excel, JSON, Parquet or .tsf file, or in the rows of a query. The format, encoding and layout are found from the content.</summary>
[TypeFormatterSource(typeof(NotebookDisplay))]
public sealed class SeriesFile : IHtmlDisplay
{
    private readonly SeriesFileOptions _options;

    private SeriesFile(TimeSeries[] series, ReadContext context)
    {
        (_options, Warnings) = (context.Options, context.Warnings);
        Labels = context.Labels;
        HashSet<string> listed = [.. series.Select(one => one.Name)];
        ILookup<string, SideColumn> readings =
            context.SideColumns.Where(column => column.Series is not null).ToLookup(column => column.Name);
        Series = Array.ConvertAll(series, one => _options.Every is null && readings[one.Name].FirstOrDefault() is { } words
            ? new TimeSeries(one, one.Values, one.Timestamps, one.Spacing) { AsCovariate = Open(words) }
            : one);
        SideColumns = [.. context.SideColumns.Where(column => !listed.Contains(column.Name))];
    }

    /// <summary>
    /// The series in the file's order, with a table's id numbers last. There is at least one, and no two have the same name.
    /// </summary>
    public IReadOnlyList<TimeSeries> Series { get; }

    /// <summary>What was skipped or assumed, each with its line where it has one.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The columns that are given only by name.</summary>
    internal IReadOnlyList<SideColumn> SideColumns { get; }

    /// <inheritdoc cref="ReadContext.Labels"/>
    internal IReadOnlyDictionary<string, SeriesLabels> Labels { get; }

    /// <summary>The series with a name, or a column of flags or categories to use as a covariate.</summary>
    /// <remarks>Case matters only if two names differ by nothing else.</remarks>
    /// <exception cref="KeyNotFoundException">There is none, or the column is free text or has more than 50 categories.</exception>
    public TimeSeries this[string name] =>
        Find(Series, series => series.Name, name)
        ?? Open(Find(SideColumns, column => column.Name, name) ?? throw Unknown(name));

    /// <summary>Reads a file, also while a spreadsheet has it open.</summary>
    /// <param name="path">The file. Its extension does not matter.</param>
    /// <param name="options">Settles what the file leaves open; ordinary files need none.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="SeriesFileException">The file holds no series, is too large, or can be read in more than one way.</exception>
    /// <exception cref="IOException">The file is missing or cannot be opened.</exception>
    public static SeriesFile Read(string path, SeriesFileOptions? options = null, CancellationToken cancellationToken = default)
    {
        using FileStream stream = Open(path);
        return Read(stream, options, cancellationToken);
    }

    /// <summary>Reads a stream from where it stands to its end, and leaves it open.</summary>
    /// <param name="stream">The file's bytes. It need not be seekable.</param>
    /// <param name="options">Settles what the file leaves open; ordinary files need none.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="SeriesFileException">The file holds no series, is too large, or can be read in more than one way.</exception>
    public static SeriesFile Read(Stream stream, SeriesFileOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (!Guard.NotNull(stream, "a stream of the file's bytes").CanRead)
        {
            throw new ArgumentException("stream is closed or write-only; use one that can be read.", nameof(stream));
        }

        return Read(context => FileFormat.Read(stream, context), options, cancellationToken);
    }

    /// <summary>Reads the rows of a query by the same rules of layout as a file's, and leaves the reader open.</summary>
    /// <param name="reader">The rows, from any ADO.NET provider. Dates may be of a date's type, text or Unix times, and a null is a gap.</param>
    /// <param name="options">Settles what the rows leave open; <see cref="SeriesFileOptions.MaxBytes"/> limits their size as text.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="SeriesFileException">The rows hold no series, are too many, or can be read in more than one way.</exception>
    public static SeriesFile Read(DbDataReader reader, SeriesFileOptions? options = null, CancellationToken cancellationToken = default) =>
        Guard.NotNull(reader, "the result of command.ExecuteReader()").IsClosed
            ? throw new ArgumentException("reader is closed; use one that is open.", nameof(reader))
            : Read(context => Layout.Read(Database.Read(reader, context), context), options, cancellationToken);

    /// <summary>A line for each series and each warning.</summary>
    public override string ToString() =>
        string.Join(Environment.NewLine, Series.Select(series => series.ToString()).Concat(Warnings.Select(warning => $"Warning: {warning}")));

    /// <summary>The series and the warnings as HTML tables, which is how a notebook shows them.</summary>
    public string ToHtml() =>
        new Table("", "Series").AddRows(Series.Count, i => [Series[i].ToString()]).ToHtml()
        + (Warnings.Count > 0 ? new Table("", "Warnings").AddRows(Warnings.Count, i => [Warnings[i]]).ToHtml() : "");

    /// <summary>Opens a file that another program may be writing.</summary>
    internal static FileStream Open(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return Directory.Exists(path)
            ? throw new FileNotFoundException($"path is '{path}', which is a folder; give a file in it.", path)
            : new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16, FileOptions.SequentialScan);
    }

    /// <summary>A side column on the dates of the series.</summary>
    /// <exception cref="KeyNotFoundException">It cannot be used.</exception>
    internal TimeSeries Open(SideColumn column) => column.Series is { } series
        ? Frequencies.SettleBeside(series, _options).Named(column.Name)
        : throw new KeyNotFoundException($"The column {ReadContext.Quote(column.Name)} {column.Fault}.");

    private static T? Find<T>(IReadOnlyList<T> all, Func<T, string> nameOf, string? name)
        where T : class =>
        all.FirstOrDefault(one => nameOf(one) == name)
        ?? all.FirstOrDefault(one => Names.Key(nameOf(one)).Equals(Names.Key(name ?? ""), StringComparison.OrdinalIgnoreCase));

    private static SeriesFile Read(Func<ReadContext, List<TimeSeries>> read, SeriesFileOptions? options, CancellationToken cancellationToken)
    {
        if (options is { Aggregate: not null, Every: null })
        {
            throw new SeriesFileException($"Aggregate is {options.Aggregate}, but no period is given. Set Every, such as to a day.", option: nameof(options.Every));
        }

        var context = new ReadContext(options ?? new SeriesFileOptions(), cancellationToken);
        try
        {
            return new SeriesFile(WithDistinctNames(Frequencies.Settle(read(context), context), context), context);
        }
        catch (SeriesFileException fault) when (context.CountsRecords && fault.Line is not null)
        {
            throw fault.InRecords();
        }
    }

    private static TimeSeries[] WithDistinctNames(IReadOnlyList<TimeSeries> all, ReadContext context)
    {
        HashSet<string> taken = [.. all.Select(series => series.Name)];
        Dictionary<string, int> copies = [];
        return [.. all.Select(series => copies.TryAdd(series.Name, 1) ? series : Renamed(series))];

        TimeSeries Renamed(TimeSeries series)
        {
            string name;
            while (!taken.Add(name = Invariant($"{series.Name} ({++copies[series.Name]})")))
            {
            }

            context.Skip(0, () => $"Another series is also named {ReadContext.Quote(series.Name)}; it is listed as {ReadContext.Quote(name)}.");
            return series.Named(name);
        }
    }

    private KeyNotFoundException Unknown(string? name)
    {
        string[] others = [.. SideColumns.Where(column => column.Fault is null).Select(column => column.Name)];
        return new KeyNotFoundException(
            $"No series is named {ReadContext.Quote(name)}; the file has {ReadContext.List(Series.Select(series => series.Name))}"
            + (others.Length > 0 ? $", and beside them {ReadContext.List(others)}." : "."));
    }
}
