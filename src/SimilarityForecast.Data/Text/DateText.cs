namespace SimilarityForecast.Data.Text;

/// <summary>Reads dates as people write them.</summary>
/// <remarks>
/// <see cref="DateTime.Parse(string)"/> knows no quarters or weeks, takes a missing year from the clock, and does not say when
/// it chose between day and month.
/// </remarks>
internal static class DateText
{
    public const int DefaultYearMax = 2049;

    private const int Longest = 80;

    public static bool IsDate(ReadOnlySpan<char> cell) =>
        TryParse(cell, DateOrder.DayFirst, out _) || TryParse(cell, DateOrder.MonthFirst, out _) || TryParse(cell, DateOrder.YearFirst, out _) || IsYearSpan(cell);

    /// <summary>Whether a cell is a fiscal or school year, such as 2019/20 or 2019-2020.</summary>
    public static bool IsYearSpan(ReadOnlySpan<char> cell) =>
        TimeText.TakeDigits(ref cell, out long first) == 4 && first is >= 1000 and < 3000
        && cell is ['/' or '-' or '–', .. var rest]
        && TimeText.TakeDigits(ref rest, out long second) is int digits and (2 or 4)
        && rest.IsEmpty
        && second == (digits == 4 ? first + 1 : (first + 1) % 100);

    public static bool TryParse(ReadOnlySpan<char> cell, DateOrder order, out WrittenDate date, int yearMax = DefaultYearMax)
    {
        date = default;
        if (cell.Length > Longest)
        {
            return false;
        }

        // A range is dated by its start, and a note may follow: "2020-01-05 - 2020-01-11", "1990 [YR1990]", "2023 (p)".
        int note = cell is [.., ')' or ']'] ? cell.LastIndexOfAny('(', '[') : cell is [.., '*'] ? cell.Length - 1 : -1;
        return TryParseOne(cell, order, out date, yearMax)
            || (note >= 4 ? TryParse(cell[..note].TrimEnd(), order, out date, yearMax) : DateRanges.TryParse(cell, order, out date, yearMax));
    }

    /// <summary>Reads one date, with no note.</summary>
    public static bool TryParseOne(ReadOnlySpan<char> cell, DateOrder order, out WrittenDate date, int yearMax)
    {
        // Statistics Netherlands writes 2020MM01, 2020KW01 for a quarter, and 2020JJ00.
        cell = cell is [_, _, _, _, >= 'J' and <= 'M', _, _, _]
            ? cell[4..] switch { "JJ00" => cell[..4], ['M', 'M', ..] => $"{cell[..4]}{cell[5..]}", ['K', 'W', ..] => $"{cell[..4]}Q{cell[6..]}", _ => cell }
            : cell;
        cell = EraDates.InCommonEra(cell);
        var parts = new Parts { YearMax = yearMax };
        date = default;
        return parts.Scan(cell) && parts.TryResolve(order, out date);
    }

    public static bool TryCreate(long year, long month, long day, out DateTime date)
    {
        bool valid = year is >= 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month);
        date = valid ? new DateTime((int)year, (int)month, (int)day) : default;
        return valid;
    }

    /// <summary>The start of a week, where a year's first is the one with 4 January.</summary>
    public static bool TryCreateWeek(long year, long week, out DateTime date, DayOfWeek first = DayOfWeek.Monday)
    {
        DateTime FirstWeek(long of)
        {
            var fourth = new DateTime((int)of, 1, 4);
            return fourth.AddDays(-((fourth.DayOfWeek - first + 7) % 7));
        }

        bool valid = year is >= 2 and < 9999 && week is >= 1 and <= 53 && FirstWeek(year).AddDays(7 * week) <= FirstWeek(year + 1);
        date = valid ? FirstWeek(year).AddDays(7 * (week - 1)) : default;
        return valid;
    }

    private readonly record struct Number(long Value, int Digits);

    /// <summary>The numbers and words of one cell.</summary>
    private struct Parts
    {
        public int YearMax;
        private Number _a, _b, _c;
        private int _count, _month, _beforeMonth, _beforeMarker;
        private DateWord _marker;
        private bool _hasTime, _hasFraction;
        private long _time;
        private int? _offset;

        private readonly bool HasDay => _count == 3 || (_count == 2 && _month > 0) || _a.Digits == 8;

        public bool Scan(ReadOnlySpan<char> text)
        {
            while (!text.IsEmpty)
            {
                char c = text[0];
                if (char.IsAsciiDigit(c))
                {
                    if (!TakeNumberOrTime(ref text))
                    {
                        return false;
                    }
                }
                else if (c is '-' or '/' or ' ' or '.' or ',' or '\'' or '’' or '_' or '–' or '‑' or '\u00A0' or '\u202F' or 'º' or '年' or '月' or '日' or '년' or '월' or '일'
                    || (c is 'T' or ':' && HasDay && text is [_, >= '0' and <= '9', ..]))
                {
                    // A number, or a date with the next cell still attached.
                    if (text is [_, >= '0' and <= '9', ..] && (c == ',' ? HasDay : c is '-' or '.' && _count + _month == 0 && _marker == DateWord.Unknown))
                    {
                        return false;
                    }

                    _hasFraction |= c is '.' or ',' && text is [_, >= '0' and <= '9', ..];
                    text = text[1..];
                }
                else if (!TakeWord(ref text))
                {
                    return false;
                }
            }

            return true;
        }

        public readonly bool TryResolve(DateOrder order, out WrittenDate date)
        {
            date = (_count, _month, _marker) switch
            {
                (1, 0, DateWord.Unknown) => Packed(),
                (1, 0, DateWord.Year) when _a is { Digits: 4, Value: >= 1800 and < 2200 } => Create(_a, 1, 1, DatePrecision.Year),
                (1, > 0, DateWord.Unknown) => Create(_a, _month, 1, DatePrecision.Month),
                (2, > 0, DateWord.Unknown) => WithMonthName(order),
                (2, 0, _) => PartOfYear(),
                (3, 0, DateWord.Unknown or DateWord.Year) => AllNumbers(order),
                (3, 0, DateWord.Week) when _a.Digits == 4 && _c.Value is >= 1 and <= 7 && TryCreateWeek(_a.Value, _b.Value, out DateTime monday) =>
                    new WrittenDate(monday.AddDays(_c.Value - 1), DatePrecision.Day),
                _ => default,
            };
            if (date.Precision == DatePrecision.None || (_hasTime && date.Precision != DatePrecision.Day))
            {
                return false;
            }

            date = _hasTime ? date with { Clock = date.Clock.AddTicks(_time), OffsetMinutes = _offset } : date;
            return true;
        }

        private bool TakeNumberOrTime(ref ReadOnlySpan<char> text)
        {
            ReadOnlySpan<char> rest = text;
            int digits = TimeText.TakeDigits(ref rest, out long value);

            // In "12-18 Dec 2023" the last number is a year, and no time.
            if (_count == 2 && _month > 0 && _beforeMonth != 1 && _a.Digits + _b.Digits <= 4 && digits == 4 && rest.IsEmpty)
            {
                return false;
            }

            if (!_hasTime && (HasDay || (digits <= 2 && rest is [':', ..])))
            {
                _hasTime = true;
                return TimeText.TryRead(ref text, out _time, out _offset);
            }

            text = rest;
            (_count == 0 ? ref _a : ref _count == 1 ? ref _b : ref _c) = new Number(value, digits);
            return ++_count <= 3;
        }

        private bool TakeWord(ref ReadOnlySpan<char> text)
        {
            int length = 0;
            while (length < text.Length && char.IsLetter(text[length]))
            {
                length++;
            }

            ReadOnlySpan<char> letters = text[..length];
            text = text[length..];
            (DateWord word, int month) = DateWords.Find(letters);
            if (word == DateWord.MonthName && _month == 0)
            {
                (_month, _beforeMonth) = (month, _count);
                return true;
            }

            if (word > DateWord.Filler && _marker is DateWord.Unknown or DateWord.Year)
            {
                (_marker, _beforeMarker) = (word, _count);
                return true;
            }

            return word == DateWord.Filler || (letters is "Z" && HasDay);
        }

        /// <summary>2020, 202001, 20200131, and that with hours, minutes and seconds.</summary>
        private readonly WrittenDate Packed()
        {
            if (_a.Digits is not (4 or 6 or 8 or 10 or 12 or 14))
            {
                return default;
            }

            long all = _a.Value * (long)Math.Pow(10, 14 - _a.Digits);
            (long year, long hour, long minute, long second) = (all / 10_000_000_000, all / 10000 % 100, all / 100 % 100, all % 100);
            DatePrecision precision = _a.Digits switch { 4 => DatePrecision.Year, 6 => DatePrecision.Month, _ => DatePrecision.Day };
            WrittenDate date = Create(new Number(year, 4), _a.Digits > 4 ? all / 100_000_000 % 100 : 1, _a.Digits > 6 ? all / 1_000_000 % 100 : 1, precision);
            return year >= (_a.Digits == 4 ? 1000 : 1700) && year < 2300 && hour <= 24 && minute < 60 && second < 60
                ? date with { Clock = date.Clock + new TimeSpan((int)hour, (int)minute, (int)second) }
                : default;
        }

        private readonly WrittenDate WithMonthName(DateOrder order)
        {
            bool open = _a.Digits <= 2 && _b.Digits <= 2;
            (Number year, Number day) = _a.Digits == 4 || (open && order == DateOrder.YearFirst) ? (_a, _b) : (_b, _a);
            return day.Digits <= 2 ? Create(year, _month, day.Value, DatePrecision.Day) with { DependsOnOrder = open } : default;
        }

        /// <summary>2020-01, 1/2020, 2020M01, 2020-Q1, Q1 20, 1Q20, 2020-S2, 2020-W05.</summary>
        private readonly WrittenDate PartOfYear()
        {
            bool yearFirst = _a.Digits == 4 || (_b.Digits != 4 && _beforeMarker == 1 && _a.Digits == 2);
            (Number year, Number part) = yearFirst ? (_a, _b) : (_b, _a);
            return part.Digits > 2 ? default : _marker switch
            {
                DateWord.Quarter => Create(year, (3 * part.Value) - 2, 1, DatePrecision.Quarter),
                DateWord.Half when year.Digits == 4 => Create(year, (6 * part.Value) - 5, 1, DatePrecision.Half),
                DateWord.Week when year.Digits == 4
                    && (TryCreateWeek(year.Value, part.Value, out DateTime start)
                        || TryCreateWeek(year.Value, part.Value, out start, DayOfWeek.Sunday)) =>
                    new WrittenDate(start, DatePrecision.Day) { Week = ((short)year.Value, (short)part.Value) },
                DateWord.Month or DateWord.Unknown when year is { Digits: 4, Value: >= 1000 and < 3000 } && !_hasFraction =>
                    Create(year, part.Value, 1, DatePrecision.Month),
                _ => default,
            };
        }

        private readonly WrittenDate AllNumbers(DateOrder order)
        {
            bool open = _a.Digits != 4;
            (Number year, Number month, Number day) = !open || order == DateOrder.YearFirst ? (_a, _b, _c) : order == DateOrder.DayFirst ? (_c, _b, _a) : (_c, _a, _b);
            return month.Digits <= 2 && day.Digits <= 2 ? Create(year, month.Value, day.Value, DatePrecision.Day) with { DependsOnOrder = open } : default;
        }

        private readonly WrittenDate Create(Number year, long month, long day, DatePrecision precision)
        {
            long full = year.Digits == 2 ? YearMax - ((YearMax - year.Value) % 100) : year.Value;
            return year.Digits is 2 or 4 && TryCreate(full, month, day, out DateTime date)
                ? new WrittenDate(date, precision) { HasTwoDigitYear = year.Digits == 2 }
                : default;
        }
    }
}
