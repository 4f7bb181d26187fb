namespace SimilarityForecast.Data.Text;

/// <summary>Reads a time of day with its zone.</summary>
internal static class TimeText
{
    /// <summary>Abbreviations with one meaning in exports, in hours from UTC. Others, such as IST, are not read.</summary>
    private static readonly (string Name, int Hours)[] Zones =
    [
        ("Z", 0), ("UTC", 0), ("GMT", 0), ("WET", 0), ("WEST", 1), ("BST", 1), ("CET", 1), ("CEST", 2), ("MEZ", 1), ("MESZ", 2), ("EET", 2), ("EEST", 3),
        ("JST", 9), ("AEST", 10), ("AEDT", 11), ("EST", -5), ("EDT", -4), ("CST", -6), ("CDT", -5), ("MST", -7), ("MDT", -6), ("PST", -8), ("PDT", -7),
    ];

    /// <summary>Reads a cell that holds a time alone, such as 14:30 or 2 PM.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, out long ticks, out int? offsetMinutes)
    {
        (ticks, offsetMinutes) = (0, null);
        return (cell.Contains(':') || cell.EndsWith("m", StringComparison.OrdinalIgnoreCase))
            && TryRead(ref cell, out ticks, out offsetMinutes)
            && (cell.IsEmpty || (cell.TrimStart() is ['-' or '–', .. var end] && TryParse(end.TrimStart(), out _, out _)));
    }

    /// <summary>Reads a time off the front of <paramref name="text"/>, and leaves the rest there. 24:00 is the end of the day.</summary>
    public static bool TryRead(ref ReadOnlySpan<char> text, out long ticks, out int? offsetMinutes)
    {
        (ticks, offsetMinutes) = (0, null);
        int digits = TakeDigits(ref text, out long hour);
        long minute = 0, second = 0;
        if (digits is 4 or 6)
        {
            long packed = digits == 4 ? hour * 100 : hour;
            (hour, minute, second) = (packed / 10000, packed / 100 % 100, packed % 100);
        }
        else if (digits is not (1 or 2))
        {
            return false;
        }
        else if (text is [':' or '.' or '-' or 'h', >= '0' and <= '9', ..])
        {
            char mark = text[0];
            text = text[1..];
            if (TakeDigits(ref text, out minute) > 2 || (Skip(ref text, mark) && TakeDigits(ref text, out second) is not (1 or 2)))
            {
                return false;
            }
        }

        long fraction = TakeFraction(ref text);
        if (!text.IsEmpty && !(TakeHalfOfDay(ref text, ref hour) && TakeZone(ref text, out offsetMinutes)))
        {
            return false;
        }

        ticks = (((((hour * 60) + minute) * 60) + second) * TimeSpan.TicksPerSecond) + fraction;
        return minute < 60 && second < 60 && ticks <= TimeSpan.TicksPerDay;
    }

    /// <summary>Takes leading digits off a text, and gives their count.</summary>
    public static int TakeDigits(ref ReadOnlySpan<char> text, out long value)
    {
        int count = 0;
        for (value = 0; count < text.Length && char.IsAsciiDigit(text[count]); count++)
        {
            value = count < 18 ? (value * 10) + (text[count] - '0') : value;
        }

        text = text[count..];
        return count;
    }

    private static long TakeFraction(ref ReadOnlySpan<char> text)
    {
        long ticks = 0;
        if (text is ['.' or ',', >= '0' and <= '9', ..])
        {
            text = text[1..];
            for (long unit = TimeSpan.TicksPerSecond / 10; text is [>= '0' and <= '9', ..]; unit /= 10, text = text[1..])
            {
                ticks += (text[0] - '0') * unit;
            }
        }

        return ticks;
    }

    private static bool TakeHalfOfDay(ref ReadOnlySpan<char> text, ref long hour)
    {
        if (text is ['Z' or '+' or '-', ..])
        {
            return true;
        }

        bool morning = Skip(ref text, "am") || Skip(ref text, "a.m.");
        if (!morning && !Skip(ref text, "pm") && !Skip(ref text, "p.m."))
        {
            Skip(ref text, "Uhr");
            return true;
        }

        bool valid = hour <= 12;
        hour = (hour % 12) + (morning ? 0 : 12);
        return valid;
    }

    private static bool TakeZone(ref ReadOnlySpan<char> text, out int? offsetMinutes)
    {
        offsetMinutes = null;
        for (int i = 0; i < Zones.Length && offsetMinutes is null && text is [not ('+' or '-'), ..]; i++)
        {
            offsetMinutes = Skip(ref text, Zones[i].Name) ? Zones[i].Hours * 60 : null;
        }

        if (text.TrimStart() is ['+' or '-' or '−', >= '0' and <= '9', ..] signed)
        {
            text = signed[1..];
            long minutes = 0;
            if (TakeDigits(ref text, out long hours) == 4)
            {
                (hours, minutes) = (hours / 100, hours % 100);
            }
            else if (Skip(ref text, ':'))
            {
                TakeDigits(ref text, out minutes);
            }

            offsetMinutes = (signed[0] == '+' ? 1 : -1) * (int)((hours * 60) + minutes);
            return hours <= 14 && minutes < 60;
        }

        return true;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, char mark)
    {
        bool found = text.Length > 1 && text[0] == mark && char.IsAsciiDigit(text[1]);
        text = found ? text[1..] : text;
        return found;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, string word)
    {
        ReadOnlySpan<char> rest = text.TrimStart();
        bool found = rest.StartsWith(word, StringComparison.OrdinalIgnoreCase) && (rest.Length == word.Length || !char.IsLetter(rest[word.Length]));
        text = found ? rest[word.Length..] : text;
        return found;
    }
}
