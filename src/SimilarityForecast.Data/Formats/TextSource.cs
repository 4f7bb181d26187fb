using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using SimilarityForecast.Data.Reading;

namespace SimilarityForecast.Data.Formats;

/// <summary>A file's bytes with the encoding that they turn out to have.</summary>
internal sealed partial class TextSource
{
    public const int SampleLength = 1 << 16;

    private const int MostStrayBytes = 1000;

    private static readonly int[] EastAsianCodePages = [932, 936, 949, 950];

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
            throw new SeriesFileException("The file is neither text nor an Excel workbook nor Parquet; export the data as CSV, xlsx, JSON or Parquet.");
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

    /// <summary>The whole text as UTF-8.</summary>
    public ReadOnlyMemory<byte> ReadUtf8()
    {
        _stream.Position = 0;
        var bytes = new MemoryStream(Bytes);
        using Stream utf8 = Encoding.CreateTranscodingStream(_stream, _encoding, Encoding.UTF8, leaveOpen: true);
        utf8.CopyTo(bytes);
        ReadOnlyMemory<byte> text = bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
        return text[(text.Span.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0)..];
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

        (int line, int invalid, int multibyte) = CheckUtf8();
        if (invalid == 0)
        {
            return Encoding.UTF8;
        }

        // Legacy text is hardly ever valid UTF-8 by chance, so these are strays.
        if (multibyte >= 4 * invalid)
        {
            context.Warn(line, "a byte is not UTF-8, as the rest is, and was replaced. If names look wrong, set Encoding.");
            return Encoding.UTF8;
        }

        Encoding legacy = LegacyEncoding(head.ToArray());
        context.Warn(line, $"the text is not UTF-8, and was read as {legacy.WebName}. If names look wrong, set Encoding.");
        return legacy;
    }

    /// <summary>
    /// Windows-1252, unless the dates show a Japanese, Chinese or Korean code page by their sign for the year, or the words are
    /// Japanese.
    /// </summary>
    private static Encoding LegacyEncoding(byte[] head) =>
        EastAsianCodePages.Select(CodePage).FirstOrDefault(encoding => DateWithYearSign().IsMatch(encoding.GetString(head)))
        ?? CodePage(IsShiftJis(head) ? 932 : 1252);

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;

    /// <summary>
    /// Whether most of what is not ASCII is runs of kana and common kanji. In Windows-1252 their first bytes are rare marks.
    /// </summary>
    private static bool IsShiftJis(ReadOnlySpan<byte> bytes)
    {
        (int all, int inRuns, int run) = (0, 0, 0);
        for (int i = 0; i + 1 < bytes.Length; i++)
        {
            byte lead = bytes[i];
            bool isPair = lead is (>= 0x81 and <= 0x9F) or (>= 0xE0 and <= 0xFC);
            if (isPair && bytes[++i] is < 0x40 or 0x7F or > 0xFC)
            {
                return false;
            }

            run = isPair && lead <= 0x98 ? run + 1 : 0;
            inRuns += run == 2 ? 2 : run > 2 ? 1 : 0;
            all += lead >= 0x80 ? 1 : 0;
        }

        return inRuns * 2 > all;
    }

    [GeneratedRegex("[0-9]{4}[年년]")]
    private static partial Regex DateWithYearSign();

    /// <summary>The first line that is not UTF-8, the count of bad bytes, and the count of bytes that continue good sequences.</summary>
    private (int Line, int Invalid, int Multibyte) CheckUtf8()
    {
        byte[] bytes = new byte[1 << 15];
        char[] chars = new char[bytes.Length];
        (int feeds, int returns, int kept, int invalid, int multibyte) = (0, 0, 0, 0, 0);
        for (bool last = false; !last && invalid < MostStrayBytes;)
        {
            Span<byte> rest = bytes.AsSpan(0, kept + _stream.Read(bytes.AsSpan(kept)));
            last = rest.Length == kept;
            for (var status = OperationStatus.InvalidData; status == OperationStatus.InvalidData;)
            {
                status = Utf8.ToUtf16(rest, chars, out int read, out int written, replaceInvalidSequences: false, isFinalBlock: last);
                feeds += invalid == 0 ? rest[..read].Count((byte)'\n') : 0;
                returns += invalid == 0 ? rest[..read].Count((byte)'\r') : 0;
                multibyte += read - written;
                invalid += status == OperationStatus.InvalidData ? 1 : 0;
                rest = rest[(status == OperationStatus.InvalidData ? read + 1 : read)..];
            }

            kept = rest.Length;
            rest.CopyTo(bytes);
        }

        return (1 + Math.Max(feeds, returns), invalid, multibyte);
    }
}
