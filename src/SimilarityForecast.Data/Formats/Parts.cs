using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data.Formats;

/// <summary>Chooses among the sheets of a workbook, the files of an archive, or the tables in JSON.</summary>
internal static class Parts
{
    /// <summary>The index of the part that the options name, or else of the likeliest one, with a warning that there are others.</summary>
    public static int Choose(string[] names, int likeliest, ReadContext context)
    {
        if (context.Options.Sheet is string wanted && context.IsFirst("sheet"))
        {
            int index = Array.FindIndex(names, name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            return index >= 0 ? index : throw new SeriesFileException(
                $"Sheet is {ReadContext.Quote(wanted)}, but the file has {ReadContext.List(names)}.", option: nameof(SeriesFileOptions.Sheet));
        }

        if (names.Length > 1)
        {
            context.Warn(0, $"Only {ReadContext.Quote(names[likeliest])} was read. Set Sheet to read {ReadContext.List(names.Where((_, i) => i != likeliest))}.");
        }

        return likeliest;
    }
}
