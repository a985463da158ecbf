using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.SimpleTypes.Values;

/// <summary>
/// A fast path that reads and writes the usual spellings of xs:dateTime directly as UTF-8, without allocating. Text that it
/// declines is parsed by <see cref="XsdDateTime"/>.
/// </summary>
internal static class CommonTime
{
    /// <summary>The length of <c>2021-04-01T05:26:24</c>.</summary>
    public const int ClockLength = 19;

    private const int WidestZoneMinutes = 14 * 60;

    // Two characters that are not both digits read as this number, which is too large for any part of a time.
    private const int NoNumber = 10_000;

    /// <summary>
    /// Reads a time. Returns false for an unusual spelling, and for a time that <see cref="DateTime"/> cannot hold exactly.
    /// </summary>
    public static bool TryRead(ReadOnlySpan<byte> text, out DateTime value)
    {
        value = default;
        if (text.Length < ClockLength || text[4] != '-' || text[7] != '-' || text[10] != 'T' || text[13] != ':' || text[16] != ':')
        {
            return false;
        }

        int year = (100 * Pair(text, 0)) + Pair(text, 2);
        int month = Pair(text, 5);
        int day = Pair(text, 8);
        int hour = Pair(text, 11);
        int minute = Pair(text, 14);
        int second = Pair(text, 17);

        // The years 1 and 9999 are declined, so that applying a zone cannot leave the range of DateTime.
        bool isDate = year is > 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        if (!isDate || hour > 23 || minute > 59 || second > 59)
        {
            return false;
        }

        text = text[ClockLength..];
        long ticks = new DateTime(year, month, day, hour, minute, second).Ticks + ReadFraction(ref text);
        if (!TryReadZone(text, out int minutes))
        {
            return false;
        }

        value = new DateTime(ticks - (minutes * TimeSpan.TicksPerMinute), text.IsEmpty ? DateTimeKind.Unspecified : DateTimeKind.Utc);
        return true;
    }

    /// <summary>Writes the date and the time, a point and seven decimals.</summary>
    public static void Write(long ticks, Span<byte> room)
    {
        "0000-00-00T00:00:00.0000000"u8.CopyTo(room);
        (int year, int month, int day) = new DateTime(ticks);
        (long seconds, long fraction) = Math.DivRem(ticks % TimeSpan.TicksPerDay, TimeSpan.TicksPerSecond);
        WritePair(year / 100, room, 0);
        WritePair(year % 100, room, 2);
        WritePair(month, room, 5);
        WritePair(day, room, 8);
        WritePair((int)seconds / 3600, room, 11);
        WritePair((int)seconds / 60 % 60, room, 14);
        WritePair((int)seconds % 60, room, 17);
        for (int position = ClockLength + 7; fraction > 0; position--, fraction /= 10)
        {
            room[position] += (byte)(fraction % 10);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WritePair(int number, Span<byte> room, int position)
    {
        room[position] = (byte)('0' + ((uint)number / 10));
        room[position + 1] = (byte)('0' + ((uint)number % 10));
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

        int size = (60 * Pair(zone, 1)) + Pair(zone, 4);
        minutes = zone[0] == '-' ? -size : size;
        return size <= WidestZoneMinutes && Pair(zone, 4) < 60;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(ReadOnlySpan<byte> text, int position)
    {
        uint tens = (uint)(text[position] - '0');
        uint ones = (uint)(text[position + 1] - '0');
        return tens <= 9 && ones <= 9 ? (int)((10 * tens) + ones) : NoNumber;
    }
}
