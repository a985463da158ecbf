using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.SimpleTypes.Values;

/// <summary>Reads and writes the usual spellings of a time as UTF-8. Whatever it declines is left to <see cref="XsdDateTime"/>.</summary>
internal static class CommonTime
{
    /// <summary>The length of <c>2021-04-01T05:26:24</c>.</summary>
    public const int ClockLength = 19;

    private const int WidestZoneMinutes = 14 * 60;

    // Two characters that are not both digits read as this or more, which no part of a time can be.
    private const int NoNumber = 10_000;

    /// <summary>Declines a time that <see cref="DateTime"/> cannot hold in full.</summary>
    public static bool TryRead(ReadOnlySpan<byte> text, out DateTime value)
    {
        value = default;
        if (text.Length < ClockLength || text[4] != '-' || text[7] != '-' || text[10] != 'T' || text[13] != ':' || text[16] != ':')
        {
            return false;
        }

        (int year, int month, int day) = ((100 * Pair(text, 0)) + Pair(text, 2), Pair(text, 5), Pair(text, 8));
        (int hour, int minute, int second) = (Pair(text, 11), Pair(text, 14), Pair(text, 17));

        // The first and the last year are left out, so that no zone can lead beyond the range.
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

    /// <summary>Writes the clock, a point and seven decimals.</summary>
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
    private static void WritePair(int number, Span<byte> room, int position) =>
        (room[position], room[position + 1]) = ((byte)('0' + ((uint)number / 10)), (byte)('0' + ((uint)number % 10)));

    // What it cannot take stays in the text, which is then no zone.
    private static long ReadFraction(ref ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'.', >= (byte)'0' and <= (byte)'9', ..])
        {
            return 0;
        }

        long ticks = 0;
        int position = 1;
        for (
            int unit = (int)TimeSpan.TicksPerSecond / 10;
            unit > 0 && position < text.Length && (uint)(text[position] - '0') <= 9;
            unit /= 10
        )
        {
            ticks += unit * (text[position++] - '0');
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
        (uint tens, uint ones) = ((uint)(text[position] - '0'), (uint)(text[position + 1] - '0'));
        return tens <= 9 && ones <= 9 ? (int)((10 * tens) + ones) : NoNumber;
    }
}
