using System.Globalization;

namespace AuxCalBinding.Runtime.SimpleTypes.Values;

/// <summary>Reads any of XSD's eight kinds of date and time. Each method adds the parts that it reads to the value.</summary>
internal static class CalendarParser
{
    private const int MostYearDigits = 18;

    /// <summary>Gives the text before the zone.</summary>
    public static ReadOnlySpan<char> ReadZone(ReadOnlySpan<char> text, ref XsdDateTime value)
    {
        if (text is [.., 'Z'])
        {
            value = value with { Offset = TimeSpan.Zero };
            return text[..^1];
        }

        if (text is not [.., '+' or '-', _, _, ':', _, _])
        {
            return text;
        }

        var cursor = new TextCursor(text[^5..]);
        if (!cursor.Pair(0, 14, out int hours) || !cursor.Skip(":") || !cursor.Pair(0, hours == 14 ? 0 : 59, out int minutes))
        {
            return [];
        }

        value = value with { Offset = (text[^6] == '-' ? -1 : 1) * new TimeSpan(hours, minutes, 0) };
        return text[..^6];
    }

    public static bool ReadParts(ReadOnlySpan<char> text, ref XsdDateTime value)
    {
        var cursor = new TextCursor(text);
        bool isValid =
            text is [_, _, ':', ..] ? ReadTime(ref cursor, ref value)
            : cursor.Skip("---") ? ReadDay(ref cursor, ref value)
            : cursor.Skip("--") ? ReadFromMonth(ref cursor, ref value)
            : ReadFromYear(ref cursor, ref value);
        return isValid && cursor.IsAtEnd;
    }

    private static bool ReadFromYear(ref TextCursor cursor, ref XsdDateTime value)
    {
        int sign = cursor.Skip("-") ? -1 : 1;
        ReadOnlySpan<char> digits = cursor.Digits();
        if (digits.Length is < 4 or > MostYearDigits || (digits.Length > 4 && digits[0] == '0') || digits is "0000")
        {
            return false;
        }

        value = value with { Year = sign * long.Parse(digits, CultureInfo.InvariantCulture) };
        return !cursor.Skip("-")
            || (ReadFromMonth(ref cursor, ref value) && (value.Day is null || !cursor.Skip("T") || ReadTime(ref cursor, ref value)));
    }

    private static bool ReadFromMonth(ref TextCursor cursor, ref XsdDateTime value)
    {
        bool isMonth = cursor.Pair(1, 12, out int month);
        value = value with { Month = month };

        // The first edition of XSD spelled a gMonth as --05--.
        return isMonth && ((value.Year is null && cursor.Skip("--")) || !cursor.Skip("-") || ReadDay(ref cursor, ref value));
    }

    private static bool ReadDay(ref TextCursor cursor, ref XsdDateTime value)
    {
        bool isDay = cursor.Pair(1, Gregorian.DaysInMonth(value.Year ?? XsdDateTime.LeapYear, value.Month ?? 1), out int day);
        value = value with { Day = day };
        return isDay;
    }

    private static bool ReadTime(ref TextCursor cursor, ref XsdDateTime value)
    {
        if (
            !cursor.Pair(0, 24, out int hour)
            || !cursor.Skip(":")
            || !cursor.Pair(0, 59, out int minute)
            || !cursor.Skip(":")
            || !cursor.Pair(0, 59, out int second)
            || !cursor.Fraction(out string fraction)
        )
        {
            return false;
        }

        value = value with { Seconds = (3600 * hour) + (60 * minute) + second, Fraction = fraction };
        return hour < 24 || minute + second + fraction.Length == 0;
    }
}
