using System.Buffers;
using System.Text;
using System.Text.Unicode;
using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data.Formats;

/// <summary>A file's bytes with the encoding that they turn out to have.</summary>
internal sealed class TextSource
{
    private const int SampleLength = 1 << 16;

    private readonly Stream _stream;
    private readonly Encoding _encoding;

    public TextSource(Stream stream, ReadOnlySpan<byte> head, ReadContext context)
    {
        _stream = stream;
        _encoding = Marked(head) ?? context.Options.Encoding ?? Unmarked(head, context);
        using StreamReader reader = Open();
        char[] sample = new char[SampleLength];
        int length = reader.ReadBlock(sample);
        int lastBreak = sample.AsSpan(0, length).LastIndexOfAny('\r', '\n');
        Sample = new string(sample, 0, length == SampleLength && lastBreak > 0 ? lastBreak : length);
        if (Sample.StartsWith("%PDF", StringComparison.Ordinal) || Sample.TrimEnd('\0').Count(c => c < '\b') > Sample.Length / 200)
        {
            throw new SeriesFileException("The file is neither text nor an Excel workbook; export the data as CSV or xlsx.");
        }
    }

    /// <summary>The first lines.</summary>
    public string Sample { get; }

    public int Bytes => (int)_stream.Length;

    public StreamReader Open()
    {
        _stream.Position = 0;
        return new StreamReader(_stream, _encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
    }

    private static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private Encoding Unmarked(ReadOnlySpan<byte> head, ReadContext context)
    {
        // Digits in UTF-16 have a zero in every other byte.
        int even = 0, odd = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            even += head[i] == 0 && head[i + 1] != 0 ? 1 : 0;
            odd += head[i] != 0 && head[i + 1] == 0 ? 1 : 0;
        }

        if (Math.Abs(even - odd) > head.Length / 5)
        {
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        if (FirstLineNotUtf8() is not int line)
        {
            return Encoding.UTF8;
        }

        context.Warn(line, "the text is not UTF-8, and was read as Windows-1252. If names look wrong, set Encoding.");
        return Encoding.GetEncoding(1252);
    }

    private int? FirstLineNotUtf8()
    {
        byte[] bytes = new byte[1 << 15];
        char[] chars = new char[bytes.Length];
        (int feeds, int returns, int kept) = (0, 0, 0);
        for (bool last = false; !last;)
        {
            int length = kept + _stream.Read(bytes.AsSpan(kept));
            last = length == kept;
            OperationStatus status = Utf8.ToUtf16(bytes.AsSpan(0, length), chars, out int read, out _, replaceInvalidSequences: false, isFinalBlock: last);
            feeds += bytes.AsSpan(0, read).Count((byte)'\n');
            returns += bytes.AsSpan(0, read).Count((byte)'\r');
            if (status == OperationStatus.InvalidData)
            {
                return 1 + Math.Max(feeds, returns);
            }

            kept = length - read;
            bytes.AsSpan(read, kept).CopyTo(bytes);
        }

        return null;
    }
}
