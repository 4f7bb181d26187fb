using System.Buffers.Binary;
using System.Collections;
using System.Data.Common;

namespace SimilarityForecast.Data.Tests;

/// <summary>Numbers that no decimal holds, from a reader that acts as PostgreSQL's driver does.</summary>
public class WideNumberTests
{
    [Fact]
    public void A_numeric_is_read_from_its_bytes()
    {
        // The count of digits, the weight of the first, the sign, the scale, and the digits.
        ushort[] third = [10, unchecked((ushort)-1), 0, 40, .. Enumerable.Repeat((ushort)3333, 10)];
        ushort[] huge = [2, 10, 0x4000, 0, 1, 5000], notANumber = [0, 0, 0xC000, 0];
        using var reader = new Reader("numeric", third, notANumber, huge);

        Assert.Equal([1.0 / 3, double.NaN, -1.5e40], SeriesFile.Read(reader).Series[0].Values);
    }

    [Fact]
    public void Any_other_value_that_the_driver_cannot_give_is_refused_with_its_place()
    {
        using var reader = new Reader("money", [0, 0, 0, 0]);

        Assert.StartsWith(
            "Record 1: the value in 'v' fits no .NET type; cast",
            Assert.Throws<SeriesFileException>(() => SeriesFile.Read(reader)).Message);
    }

    private sealed class Reader(string type, params ushort[][] rows) : DbDataReader
    {
        private int _row = -1;

        public override int FieldCount => 1;

        public override bool IsClosed => false;

        public override bool HasRows => true;

        public override int Depth => 0;

        public override int RecordsAffected => 0;

        public override object this[int ordinal] => GetValue(ordinal);

        public override object this[string name] => GetValue(0);

        public override bool Read() => ++_row < rows.Length;

        public override string GetName(int ordinal) => "v";

        public override string GetDataTypeName(int ordinal) => type;

        public override object GetValue(int ordinal) => GetDecimal(ordinal);

        public override double GetDouble(int ordinal) => (double)GetDecimal(ordinal);

        public override decimal GetDecimal(int ordinal) => throw new OverflowException();

        public override Stream GetStream(int ordinal) =>
            new MemoryStream([.. rows[_row].SelectMany(word => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(word)))]);

        public override bool GetBoolean(int ordinal) => throw new NotSupportedException();

        public override byte GetByte(int ordinal) => throw new NotSupportedException();

        public override long GetBytes(int ordinal, long dataOffset, byte[] buffer, int bufferOffset, int length)
            => throw new NotSupportedException();

        public override char GetChar(int ordinal) => throw new NotSupportedException();

        public override long GetChars(int ordinal, long dataOffset, char[] buffer, int bufferOffset, int length)
            => throw new NotSupportedException();

        public override DateTime GetDateTime(int ordinal) => throw new NotSupportedException();

        public override IEnumerator GetEnumerator() => throw new NotSupportedException();

        public override Type GetFieldType(int ordinal) => throw new NotSupportedException();

        public override float GetFloat(int ordinal) => throw new NotSupportedException();

        public override Guid GetGuid(int ordinal) => throw new NotSupportedException();

        public override short GetInt16(int ordinal) => throw new NotSupportedException();

        public override int GetInt32(int ordinal) => throw new NotSupportedException();

        public override long GetInt64(int ordinal) => throw new NotSupportedException();

        public override int GetOrdinal(string name) => throw new NotSupportedException();

        public override string GetString(int ordinal) => throw new NotSupportedException();

        public override int GetValues(object[] values) => throw new NotSupportedException();

        public override bool IsDBNull(int ordinal) => throw new NotSupportedException();

        public override bool NextResult() => throw new NotSupportedException();
    }
}
