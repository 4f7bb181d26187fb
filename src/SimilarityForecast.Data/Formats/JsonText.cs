using System.Buffers;
using System.Text.Json;
using System.Text.RegularExpressions;
using SimilarityForecast.Data.Reading;
using SimilarityForecast.Data.Text;
using static System.FormattableString;

namespace SimilarityForecast.Data.Formats;

/// <summary>Parses JSON: one value, or one after another as in JSON Lines.</summary>
internal static partial class JsonText
{
    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = RecordGrid.Deepest };

    /// <summary>A header such as "[Date],[Sales]" or a row such as "[2024-01-01 10:00],5" starts with a bracket too.</summary>
    public static bool Recognizes(string sample) => Start().IsMatch(sample);

    public static Grid Read(TextSource text, ReadContext context)
    {
        ReadOnlyMemory<byte> all = WithoutBareWords(text.ReadUtf8()), rest = all;
        try
        {
            using JsonDocument first = Next(ref rest);
            var table = new JsonTable(context);
            if (rest.IsEmpty)
            {
                return table.Read(first.RootElement);
            }

            table.Add(first.RootElement);
            while (!rest.IsEmpty)
            {
                using JsonDocument record = Next(ref rest);
                table.Add(record.RootElement);
            }

            return table.ToGrid();
        }
        catch (JsonException fault)
        {
            context.CountsRecords = false;
            throw new SeriesFileException(
                Invariant($"the JSON is malformed, cut short or nested more than {RecordGrid.Deepest} levels deep, at byte {fault.BytePositionInLine + 1} of the line."),
                1 + all.Span[..^rest.Length].Count((byte)'\n') + (int)(fault.LineNumber ?? 0),
                cause: fault);
        }
        catch (InvalidOperationException fault)
        {
            throw new SeriesFileException("The JSON has an escape that is half of a character; export it again.", cause: fault);
        }
    }

    [GeneratedRegex("""\A\s*(//[^\n]*\n\s*)*(\{\s*["}/]|\[\s*([\[{\]/]|(-?[0-9][0-9.eE+-]*|null|NaN|"[^"\n]*")\s*,))""")]
    private static partial Regex Start();

    private static JsonDocument Next(ref ReadOnlyMemory<byte> rest)
    {
        var reader = new Utf8JsonReader(rest.Span, Lenient);
        reader.Read();
        reader.Skip();
        var value = JsonDocument.Parse(
            rest[..(int)reader.BytesConsumed], new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = Lenient.CommentHandling, MaxDepth = Lenient.MaxDepth });

        // Records that were copied out of an array keep their commas.
        rest = rest[(int)reader.BytesConsumed..].TrimStart(" \t\r\n,\0\u001A"u8);
        return value;
    }

    /// <summary>Python writes NaN and Infinity bare, which JSON does not allow. In quotes they are read as in any table.</summary>
    public static ReadOnlyMemory<byte> WithoutBareWords(ReadOnlyMemory<byte> json)
    {
        ReadOnlySpan<byte> text = json.Span;
        if (text.IndexOf("NaN"u8) < 0 && text.IndexOf("Infinity"u8) < 0)
        {
            return json;
        }

        var quoted = new ArrayBufferWriter<byte>(text.Length);
        int copied = 0;
        bool inString = false;
        for (int i = 0; i < text.Length; i++)
        {
            inString ^= text[i] == '"';
            i += inString && text[i] == '\\' ? 1 : 0;
            int length = inString ? 0 : text[i..].StartsWith("NaN"u8) ? 3 : text[i..].StartsWith("Infinity"u8) ? 8 : text[i..].StartsWith("-Infinity"u8) ? 9 : 0;
            if (length > 0)
            {
                quoted.Write(text[copied..i]);
                quoted.Write([(byte)'"', .. text.Slice(i, length), (byte)'"']);
                (copied, i) = (i + length, i + length - 1);
            }
        }

        quoted.Write(text[copied..]);
        return quoted.WrittenMemory;
    }
}
