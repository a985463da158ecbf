using System.Text;
using AuxCalBinding.Packaging.Storage.Zip;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Rejects a zip that some tool, on some system, would unpack to a place outside the target folder. It inspects the entries as they
/// are stored, because <see cref="ZipTree"/> normalises names, and hides folder entries and the metadata files of macOS.
/// </summary>
internal static class ZipEntryGuard
{
    // These are the header IDs of the extra fields that can rename an entry or turn it into a link.
    private const ushort PkwareUnix = 0x000D;
    private const ushort LibarchiveAttributes = 0x6C78;
    private const ushort UnicodePath = 0x7075;
    private const ushort AsiUnix = 0x756E;

    // The top four bits of a Unix file mode hold the type of the file, and have this value for a symbolic link.
    private const int SymbolicLinkType = 0xA;

    // In a UnicodePath field, the name follows a version of one byte and a CRC of four.
    private const int UnicodePathNameOffset = 5;

    // In a PkwareUnix field, the target of a link follows twelve bytes of times and owners.
    private const int PkwareLinkTargetOffset = 12;

    // In an AsiUnix field, a little-endian file mode of two bytes follows a CRC of four.
    private const int AsiModeHighByteOffset = 5;

    /// <exception cref="InvalidDataException">An entry may escape the folder. The message is a clause that says which, and why.</exception>
    public static void EnsureNoEntryEscapes(ZipCentralDirectory zip)
    {
        foreach (ZipEntryRecord record in zip.Records)
        {
            // Tools differ in whether they trust the central directory, the local header or an extra field.
            ZipExtraField[] extras = [.. record.ExtraFields, .. zip.ReadLocalExtraFields(record)];
            IEnumerable<byte[]> unicodeNames = extras.Where(extra => extra.Id == UnicodePath).Select(GetUnicodeName);
            byte[][] names = [record.Name, zip.ReadLocalName(record), .. unicodeNames];
            foreach (string name in names.Select(bytes => Encoding.UTF8.GetString(bytes)))
            {
                if (DescribeUnsafeName(name) is { } reason)
                {
                    throw CreateEscapeException(name, reason);
                }
            }

            if (HasLinkAttributes(record) || extras.Any(MayDeclareLink))
            {
                throw CreateEscapeException(Encoding.UTF8.GetString(record.Name), "it is marked as a link");
            }
        }

        // A tool that reads a zip from a pipe also unpacks entries that the central directory does not list.
        if (zip.HasRoomForUnlistedEntry())
        {
            throw new InvalidDataException("it holds data that its list of entries does not account for");
        }
    }

    /// <summary>Returns the reason why an entry with this name could be unpacked elsewhere, or null if the name is safe.</summary>
    private static string? DescribeUnsafeName(string name) =>
        name switch
        {
            ['/', ..] => "its path is absolute",
            _ when name.Contains('\\') => "a backslash separates folders on Windows",
            _ when name.Contains(':') => "a colon names a drive or a stream on Windows",
            _ when name.Any(char.IsControl) => "tools drop a control character, or end the name there",
            _ when name.Split('/').Any(IsParentFolder) => "its path goes through a parent folder",
            _ when name.Split('/').Any(IsWindowsDevice) => "it names a device on Windows",
            _ => null,
        };

    // Windows drops the dots and spaces at the end of a name, so a segment such as ".. " can mean the parent folder too.
    private static bool IsParentFolder(string segment) =>
        segment.StartsWith("..", StringComparison.Ordinal) && segment.TrimEnd('.', ' ') is "";

    private static bool IsWindowsDevice(string segment) =>
        segment.Split('.')[0].TrimEnd(' ').ToUpperInvariant()
            is "CON"
                or "CONIN$"
                or "CONOUT$"
                or "PRN"
                or "AUX"
                or "NUL"
                or ['C', 'O', 'M', >= '1' and <= '9']
                or ['L', 'P', 'T', >= '1' and <= '9'];

    private static byte[] GetUnicodeName(ZipExtraField extra) => [.. extra.Data.Skip(UnicodePathNameOffset)];

    // The upper half of the attributes is a Unix file mode, and the lower half holds the file attributes of Windows.
    private static bool HasLinkAttributes(ZipEntryRecord record) =>
        record.ExternalAttributes >>> 28 == SymbolicLinkType || (record.ExternalAttributes & (int)FileAttributes.ReparsePoint) != 0;

    private static bool MayDeclareLink(ZipExtraField extra) =>
        extra.Id switch
        {
            PkwareUnix => extra.Data.Length > PkwareLinkTargetOffset,
            AsiUnix => extra.Data.Length > AsiModeHighByteOffset && extra.Data[AsiModeHighByteOffset] >> 4 == SymbolicLinkType,

            // This experimental field overrides the attributes, and no ordinary tool writes it.
            LibarchiveAttributes => true,
            _ => false,
        };

    private static InvalidDataException CreateEscapeException(string name, string reason) =>
        new($"its entry '{MessageText.ToPrintableLine(name)}' leads out of the zip: {reason}");
}
