using System.Buffers.Binary;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>The times of zip entries. The one that every entry has is to two seconds and has no zone; we write it in UTC.</summary>
internal static class ZipTimes
{
    private const ushort UnixTime = 0x5455;
    private const byte HasTimeOfWriting = 1;

    private static readonly DateTime Earliest = new(1980, 1, 1);
    private static readonly DateTime Latest = new(2107, 1, 1);
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan WidestZone = TimeSpan.FromHours(15);

    public static DateTime Clamp(DateTime time) => new(Math.Clamp(time.Ticks, Earliest.Ticks, Latest.Ticks));

    /// <summary>
    /// The times for an entry's successor: newer than it, so that <c>unzip -u</c> takes it, and otherwise not ahead of the present.
    /// The exact one is null if the entry is recent and its zone unknown.
    /// </summary>
    public static (DateTime Plain, DateTime? Exact) After(ZipRecord record, DateTime now)
    {
        uint dos = record.DosTime;
        DateTime plain = Earliest
            .AddYears((int)(dos >> 25))
            .AddMonths((int)((dos >> 21) & 15) - 1)
            .Add(new TimeSpan((int)((dos >> 16) & 31) - 1, (int)((dos >> 11) & 31), (int)((dos >> 5) & 63), 2 * (int)(dos & 31)));
        if (
            record.Extras.FirstOrDefault(extra => extra.Id == UnixTime)?.Data is not ([var flags, _, _, _, _, ..] and var data)
            || (flags & HasTimeOfWriting) == 0
        )
        {
            return now - plain > WidestZone ? (Clamp(now), now) : (Clamp(plain + Step), null);
        }

        DateTime exact = DateTime.UnixEpoch.AddSeconds(BinaryPrimitives.ReadInt32LittleEndian(data.AsSpan(1)));
        DateTime next = now > exact + Step ? now : exact + Step;
        return (Clamp((plain - exact).Duration() <= WidestZone ? next + (plain - exact) : next), next);
    }

    public static uint ToDos(DateTime time) =>
        (uint)(
            ((time.Year - Earliest.Year) << 25)
            | (time.Month << 21)
            | (time.Day << 16)
            | (time.Hour << 11)
            | (time.Minute << 5)
            | (time.Second / 2)
        );

    /// <summary>Puts a time in place of those in the extra fields of Info-ZIP, PKWARE and NTFS.</summary>
    public static ZipExtra[] Renew(IEnumerable<ZipExtra> extras, DateTime? exact)
    {
        ZipExtra[] others = [.. extras.Where(extra => extra.Id is not (UnixTime or 0x5855 or 0x000D or 0x000A))];
        if (exact is not { } time)
        {
            return others;
        }

        byte[] data = [HasTimeOfWriting, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32LittleEndian(data.AsSpan(1), uint.CreateSaturating((time - DateTime.UnixEpoch).TotalSeconds));
        return [new ZipExtra(UnixTime, data), .. others];
    }
}
