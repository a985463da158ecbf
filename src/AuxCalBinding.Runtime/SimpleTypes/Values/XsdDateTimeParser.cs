using System.Globalization;

namespace AuxCalBinding.Runtime.SimpleTypes.Values;

/// <summary>Parses any of the eight date and time types of XSD. Each method adds the parts that it reads to the value.</summary>
internal static class XsdDateTimeParser
{
    private const int MaxYearDigits = 18;
    private const int MaxOffsetHours = 14;

    /// <summary>
    /// Reads the zone at the end of a text, if there is one, and returns the text before it. An invalid zone gives empty text,
    /// which <see cref="ReadParts"/> then rejects.
    /// </summary>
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
        if (
            !cursor.TryReadTwoDigits(0, MaxOffsetHours, out int hours)
            || !cursor.TrySkip(":")
            || !cursor.TryReadTwoDigits(0, hours == MaxOffsetHours ? 0 : 59, out int minutes)
        )
        {
            return [];
        }

        value = value with { Offset = (text[^6] == '-' ? -1 : 1) * new TimeSpan(hours, minutes, 0) };
        return text[..^6];
    }

    /// <summary>Reads a text without its zone, and returns whether all of it is valid. Its first characters tell the type.</summary>
    public static bool ReadParts(ReadOnlySpan<char> text, ref XsdDateTime value)
    {
        var cursor = new TextCursor(text);
        bool isValid =
            text is [_, _, ':', ..] ? ReadTime(ref cursor, ref value)
            : cursor.TrySkip("---") ? ReadDay(ref cursor, ref value)
            : cursor.TrySkip("--") ? ReadFromMonth(ref cursor, ref value)
            : ReadFromYear(ref cursor, ref value);
        return isValid && cursor.IsAtEnd;
    }

    private static bool ReadFromYear(ref TextCursor cursor, ref XsdDateTime value)
    {
        int sign = cursor.TrySkip("-") ? -1 : 1;
        ReadOnlySpan<char> digits = cursor.ReadDigits();
        if (digits.Length is < 4 or > MaxYearDigits || (digits.Length > 4 && digits[0] == '0') || digits is "0000")
        {
            return false;
        }

        value = value with { Year = sign * long.Parse(digits, CultureInfo.InvariantCulture) };
        if (!cursor.TrySkip("-"))
        {
            return true;
        }

        if (!ReadFromMonth(ref cursor, ref value))
        {
            return false;
        }

        bool hasTime = value.Day is not null && cursor.TrySkip("T");
        return !hasTime || ReadTime(ref cursor, ref value);
    }

    private static bool ReadFromMonth(ref TextCursor cursor, ref XsdDateTime value)
    {
        bool isMonth = cursor.TryReadTwoDigits(1, 12, out int month);
        value = value with { Month = month };
        if (!isMonth)
        {
            return false;
        }

        // The first edition of XSD spelled a gMonth as --05--.
        if (value.Year is null && cursor.TrySkip("--"))
        {
            return true;
        }

        bool hasDay = cursor.TrySkip("-");
        return !hasDay || ReadDay(ref cursor, ref value);
    }

    private static bool ReadDay(ref TextCursor cursor, ref XsdDateTime value)
    {
        bool isDay = cursor.TryReadTwoDigits(
            1,
            GregorianMath.DaysInMonth(value.Year ?? XsdDateTime.DefaultYear, value.Month ?? 1),
            out int day
        );
        value = value with { Day = day };
        return isDay;
    }

    private static bool ReadTime(ref TextCursor cursor, ref XsdDateTime value)
    {
        if (
            !cursor.TryReadTwoDigits(0, 24, out int hour)
            || !cursor.TrySkip(":")
            || !cursor.TryReadTwoDigits(0, 59, out int minute)
            || !cursor.TrySkip(":")
            || !cursor.TryReadTwoDigits(0, 59, out int second)
            || !cursor.TryReadFraction(out string fraction)
        )
        {
            return false;
        }

        value = value with { Seconds = (3600 * hour) + (60 * minute) + second, Fraction = fraction };

        // The hour 24 is allowed only as 24:00:00.
        return hour < 24 || minute + second + fraction.Length == 0;
    }
}
