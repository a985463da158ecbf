using System.Buffers.Binary;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>
/// Reads and writes the modification times of zip entries. Every entry has a DOS time, which has a resolution of two seconds and no time
/// zone; we write it in UTC. An entry may also have an exact UTC time in an extra field.
/// </summary>
internal static class ZipTimestamps
{
    // The IDs of the extra fields that hold times.
    private const ushort ExtendedTimestampId = 0x5455;
    private const ushort InfoZipUnixId = 0x5855;
    private const ushort PkwareUnixId = 0x000D;
    private const ushort NtfsId = 0x000A;

    // An extended timestamp is a byte of flags, followed by the modification time in seconds since 1970 if this flag is set.
    private const byte ModificationTimeFlag = 1;
    private const int ExtendedTimestampLength = 5;

    private static readonly DateTime MinDosTime = new(1980, 1, 1);
    private static readonly DateTime MaxDosTime = new(2107, 1, 1);
    private static readonly TimeSpan DosResolution = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan MaxZoneOffset = TimeSpan.FromHours(15);

    /// <summary>Limits a time to the range that a DOS time can hold.</summary>
    public static DateTime Clamp(DateTime time) => new(Math.Clamp(time.Ticks, MinDosTime.Ticks, MaxDosTime.Ticks));

    /// <summary>
    /// Chooses the times for the new version of an entry. They are later than the old ones, so that <c>unzip -u</c> extracts the file, and
    /// are in the future only if that requires it. The UTC time is null if the old entry is recent and its zone is unknown.
    /// </summary>
    public static (DateTime Dos, DateTime? Utc) GetTimesForReplacement(ZipEntryRecord record, DateTime now)
    {
        DateTime oldDosTime = FromDos(record.DosTime);
        if (ReadUtcTime(record) is not { } oldUtcTime)
        {
            bool isPastInEveryZone = now - oldDosTime > MaxZoneOffset;
            return isPastInEveryZone ? (Clamp(now), now) : (Clamp(oldDosTime + DosResolution), null);
        }

        DateTime earliestNewTime = oldUtcTime + DosResolution;
        DateTime newUtcTime = now > earliestNewTime ? now : earliestNewTime;

        // The difference between the two old times shows the zone of the DOS time, which the new DOS time keeps.
        TimeSpan zoneOffset = oldDosTime - oldUtcTime;
        DateTime newDosTime = zoneOffset.Duration() <= MaxZoneOffset ? newUtcTime + zoneOffset : newUtcTime;
        return (Clamp(newDosTime), newUtcTime);
    }

    public static uint ToDos(DateTime time) =>
        (uint)(
            ((time.Year - MinDosTime.Year) << 25)
            | (time.Month << 21)
            | (time.Day << 16)
            | (time.Hour << 11)
            | (time.Minute << 5)
            | (time.Second / 2)
        );

    /// <summary>Removes all extra fields that hold times, and adds an extended timestamp if a UTC time is given.</summary>
    public static ZipExtraField[] ReplaceTimeFields(IEnumerable<ZipExtraField> extras, DateTime? utcTime)
    {
        ZipExtraField[] others =
        [
            .. extras.Where(extra => extra.Id is not (ExtendedTimestampId or InfoZipUnixId or PkwareUnixId or NtfsId)),
        ];
        if (utcTime is not { } time)
        {
            return others;
        }

        byte[] data = [ModificationTimeFlag, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32LittleEndian(data.AsSpan(1), uint.CreateSaturating((time - DateTime.UnixEpoch).TotalSeconds));
        return [new ZipExtraField(ExtendedTimestampId, data), .. others];
    }

    // The parts are added one by one, because a stored month or day can be out of range.
    private static DateTime FromDos(uint dosTime)
    {
        int years = (int)(dosTime >> 25);
        int month = (int)((dosTime >> 21) & 15);
        int day = (int)((dosTime >> 16) & 31);
        int hour = (int)((dosTime >> 11) & 31);
        int minute = (int)((dosTime >> 5) & 63);
        int second = 2 * (int)(dosTime & 31);
        return MinDosTime.AddYears(years).AddMonths(month - 1).Add(new TimeSpan(day - 1, hour, minute, second));
    }

    private static DateTime? ReadUtcTime(ZipEntryRecord record)
    {
        byte[]? data = record.ExtraFields.FirstOrDefault(extra => extra.Id == ExtendedTimestampId)?.Data;
        if (data is null || data.Length < ExtendedTimestampLength || (data[0] & ModificationTimeFlag) == 0)
        {
            return null;
        }

        return DateTime.UnixEpoch.AddSeconds(BinaryPrimitives.ReadInt32LittleEndian(data.AsSpan(1)));
    }
}
