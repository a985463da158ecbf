using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.SimpleTypes.Values;

/// <summary>
/// A fast path that reads and writes the usual spellings of xs:dateTime directly as UTF-8, without allocating. Text that it
/// declines is parsed by <see cref="XsdDateTime"/>.
/// </summary>
internal static class Utf8DateTime
{
    /// <summary>The length of <c>2021-04-01T05:26:24</c>.</summary>
    public const int LengthWithoutFraction = 19;

    private const int MaxOffsetMinutes = 14 * 60;

    // Two characters that are not both digits read as this number, which is too large for any part of a time.
    private const int NotDigits = 10_000;

    /// <summary>
    /// Reads a time. Returns false for an unusual spelling, and for a time that <see cref="DateTime"/> cannot hold exactly.
    /// </summary>
    public static bool TryRead(ReadOnlySpan<byte> text, out DateTime value)
    {
        value = default;
        if (
            text.Length < LengthWithoutFraction
            || text[4] != '-'
            || text[7] != '-'
            || text[10] != 'T'
            || text[13] != ':'
            || text[16] != ':'
        )
        {
            return false;
        }

        int year = (100 * ReadTwoDigits(text, 0)) + ReadTwoDigits(text, 2);
        int month = ReadTwoDigits(text, 5);
        int day = ReadTwoDigits(text, 8);
        int hour = ReadTwoDigits(text, 11);
        int minute = ReadTwoDigits(text, 14);
        int second = ReadTwoDigits(text, 17);

        // The years 1 and 9999 are declined, so that applying a zone cannot leave the range of DateTime.
        bool isDate = year is > 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        if (!isDate || hour > 23 || minute > 59 || second > 59)
        {
            return false;
        }

        text = text[LengthWithoutFraction..];
        long ticks = new DateTime(year, month, day, hour, minute, second).Ticks + ReadFraction(ref text);
        if (!TryReadZone(text, out int minutes))
        {
            return false;
        }

        value = new DateTime(ticks - (minutes * TimeSpan.TicksPerMinute), text.IsEmpty ? DateTimeKind.Unspecified : DateTimeKind.Utc);
        return true;
    }

    /// <summary>Writes the date and the time, a point and seven decimals.</summary>
    public static void Write(long ticks, Span<byte> destination)
    {
        "0000-00-00T00:00:00.0000000"u8.CopyTo(destination);
        (int year, int month, int day) = new DateTime(ticks);
        (long seconds, long fraction) = Math.DivRem(ticks % TimeSpan.TicksPerDay, TimeSpan.TicksPerSecond);
        WriteTwoDigits(year / 100, destination, 0);
        WriteTwoDigits(year % 100, destination, 2);
        WriteTwoDigits(month, destination, 5);
        WriteTwoDigits(day, destination, 8);
        WriteTwoDigits((int)seconds / 3600, destination, 11);
        WriteTwoDigits((int)seconds / 60 % 60, destination, 14);
        WriteTwoDigits((int)seconds % 60, destination, 17);
        for (int position = LengthWithoutFraction + 7; fraction > 0; position--, fraction /= 10)
        {
            destination[position] += (byte)(fraction % 10);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteTwoDigits(int number, Span<byte> destination, int position)
    {
        destination[position] = (byte)('0' + ((uint)number / 10));
        destination[position + 1] = (byte)('0' + ((uint)number % 10));
    }

    /// <summary>
    /// Consumes a point and up to seven decimals, and returns them as ticks. Further digits stay in the text, where they fail as a
    /// zone, so that the time is declined.
    /// </summary>
    private static long ReadFraction(ref ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'.', >= (byte)'0' and <= (byte)'9', ..])
        {
            return 0;
        }

        long ticks = 0;
        int position = 1;
        int unit = (int)TimeSpan.TicksPerSecond / 10;
        while (unit > 0 && position < text.Length && char.IsAsciiDigit((char)text[position]))
        {
            ticks += unit * (text[position] - '0');
            position++;
            unit /= 10;
        }

        text = text[position..];
        return ticks;
    }

    private static bool TryReadZone(ReadOnlySpan<byte> zone, out int minutes)
    {
        minutes = 0;
        if (zone is not [(byte)'+' or (byte)'-', _, _, (byte)':', _, _])
        {
            return zone is [] or [(byte)'Z'];
        }

        int magnitude = (60 * ReadTwoDigits(zone, 1)) + ReadTwoDigits(zone, 4);
        minutes = zone[0] == '-' ? -magnitude : magnitude;
        return magnitude <= MaxOffsetMinutes && ReadTwoDigits(zone, 4) < 60;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadTwoDigits(ReadOnlySpan<byte> text, int position)
    {
        uint tens = (uint)(text[position] - '0');
        uint ones = (uint)(text[position + 1] - '0');
        return tens <= 9 && ones <= 9 ? (int)((10 * tens) + ones) : NotDigits;
    }
}
