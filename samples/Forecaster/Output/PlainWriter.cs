using System.Text;
using SimilarityForecast.Display;

namespace Forecaster.Output;

/// <summary>Passes text on with a space for each control character, other than the end of a line.</summary>
internal sealed class PlainWriter : TextWriter
{
    private readonly TextWriter _inner;

    public PlainWriter(TextWriter inner)
        : base(inner.FormatProvider) => (_inner, NewLine) = (inner, "\n");

    public override Encoding Encoding => _inner.Encoding;

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        for (int end; (end = buffer.IndexOf('\n')) >= 0; buffer = buffer[(end + 1)..])
        {
            _inner.WriteLine(Table.Plain(buffer[..end].TrimEnd('\r').ToString()));
        }

        _inner.Write(Table.Plain(buffer.ToString()));
    }

    public override void Flush() => _inner.Flush();
}
