using Parquet;
using Parquet.Schema;

namespace SimilarityForecast.Data.Writing;

/// <summary>Writes forecasts as Parquet. Days are dates, and times are timestamps: in UTC if they have a zone.</summary>
internal static class ParquetOutput
{
    private const int RowsInGroup = 1 << 16;

    // The package is asynchronous only, and a caller's own context could deadlock on it.
    public static void Write(Stream stream, ForecastRows rows) => Task.Run(() => WriteAsync(stream, rows)).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, ForecastRows rows)
    {
        bool instants = rows.HasTimes && rows.AreInstants;
        var series = new DataField<string>("series");
        var date = new DateTimeDataField("date", rows.HasTimes ? DateTimeFormat.Timestamp : DateTimeFormat.Date, instants, DateTimeTimeUnit.Micros, isNullable: true);
        var step = new DataField<int>("step");
        DataField[] numbers = [.. rows.Numbers.Select(name => new DataField<double?>(name))];
        var schema = new ParquetSchema(new Field?[] { series, rows.HasDates ? date : null, rows.HasSteps ? step : null }.OfType<Field>().Concat(numbers));
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(schema, stream);
        foreach (ForecastRows.Row[] chunk in rows.All().Chunk(RowsInGroup))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await group.WriteAsync(series, Array.ConvertAll(chunk, row => row.Name));
            if (rows.HasDates)
            {
                await group.WriteAsync<DateTime>(date, Array.ConvertAll(chunk, Stamp).AsMemory());
            }

            if (rows.HasSteps)
            {
                await group.WriteAsync<int>(step, Array.ConvertAll(chunk, row => row.Step).AsMemory());
            }

            for (int column = 0; column < numbers.Length; column++)
            {
                await group.WriteAsync<double>(numbers[column], Array.ConvertAll(chunk, row => row[column]).AsMemory());
            }
        }

        // A date that is not marked as UTC would be moved by this machine's zone.
        DateTime? Stamp(ForecastRows.Row row) => row.Date is DateTime when ? DateTime.SpecifyKind(instants ? when : row.Zone.Clock(when), DateTimeKind.Utc) : null;
    }
}
