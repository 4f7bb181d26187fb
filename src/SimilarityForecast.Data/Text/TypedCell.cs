using System.Globalization;
using static System.FormattableString;

namespace SimilarityForecast.Data.Text;

/// <summary>Writes a value that has a type as a cell that can be read in only one way, so that all sources share the rules of layout.</summary>
internal static class TypedCell
{
    private const string DateAndTime = "yyyy-MM-dd HH:mm:ss.FFFFFFF";

    /// <param name="value">The value.</param>
    /// <param name="decimalMark">The mark that the options ask for, which is meant for numbers that were stored as text.</param>
    public static string Of(object value, char? decimalMark) => value switch
    {
        string text => text,
        double or float or Half or decimal => Number(((IFormattable)value).ToString(null, CultureInfo.InvariantCulture), decimalMark),
        DateTime date => date.ToString(date.Kind == DateTimeKind.Utc ? DateAndTime + "'Z'" : date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : DateAndTime, CultureInfo.InvariantCulture),
        DateTimeOffset date => date.ToString(DateAndTime + "zzz", CultureInfo.InvariantCulture),
        DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        TimeOnly time => Of(time.ToTimeSpan(), decimalMark),
        TimeSpan time => Invariant($"{(time.Ticks < 0 ? "-" : "")}{Math.Abs(time.Ticks / TimeSpan.TicksPerHour):00}:{time:mm\\:ss}{(time.Milliseconds == 0 ? "" : Invariant($".{time:fff}"))}"),
        _ => Invariant($"{value}"),
    };

    /// <summary>A number written with a decimal point. 1.234 gets a fourth place, or it might be thousands.</summary>
    public static string Number(string text, char? decimalMark)
    {
        text = text is [.., '.', _, _, _] && NumberText.Parse(text).IsOpen ? text + "0" : text;
        return decimalMark == ',' ? text.Replace('.', ',') : text;
    }
}
