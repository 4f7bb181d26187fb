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
        for (int columns = reader.FieldCount, record = 1; reader.Read(); record++, records.EndRecord())
        {
            for (int column = 0; column < columns; column++)
            {
                records.Set(column, Value(reader, column, record));
            }
        }

        return records.ToGrid();
    }

    private static object Value(DbDataReader reader, int column, int record)
    {
        try
        {
            return reader.GetValue(column);
        }
        catch (Exception fault) when (IsOutOfRange(fault))
        {
            return WideNumber(reader, column) ?? throw new SeriesFileException(
                $"the value in {ReadContext.Quote(reader.GetName(column))} fits no .NET type; "
                + "cast the column in the query, as to double precision.",
                record,
                cause: fault);
        }
    }

    /// <summary>A number that no decimal holds, such as the 40 digits of a quotient; null if the driver cannot give it.</summary>
    private static double? WideNumber(DbDataReader reader, int column)
    {
        try
        {
            return reader.GetDouble(column);
        }
        catch (Exception fault) when (IsOutOfRange(fault))
        {
            return PostgresNumeric.TryRead(reader, column);
        }
    }

    private static bool IsOutOfRange(Exception fault) =>
        fault is OverflowException or InvalidCastException or InvalidOperationException or ArgumentOutOfRangeException or FormatException;
}
