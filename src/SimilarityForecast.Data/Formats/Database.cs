using System.Data.Common;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;

namespace SimilarityForecast.Data.Formats;

/// <summary>Reads the rows of a query into a grid.</summary>
internal static class Database
{
    public static Grid Read(DbDataReader reader, ReadContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var records = new RecordGrid(context, Enumerable.Range(0, reader.FieldCount).Select(reader.GetName));
        for (int columns = reader.FieldCount; reader.Read(); records.EndRecord())
        {
            for (int column = 0; column < columns; column++)
            {
                records.Set(column, reader.GetValue(column));
            }
        }

        return records.ToGrid();
    }
}
