using System.Text;
using AuxCalBinding.Packaging.Storage.Zip;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Refuses a zip that some tool, on some system, would unpack to a place outside the target folder. It looks at the entries as they
/// are stored, because <see cref="ZipTree"/> normalises names and hides folders and the files of macOS.
/// </summary>
internal static class ZipEntryGuard
{
    // The IDs of extra fields.
    private const ushort PkwareUnix = 0x000D;
    private const ushort LibarchiveAttributes = 0x6C78;
    private const ushort UnicodePath = 0x7075;
    private const ushort AsiUnix = 0x756E;

    // The top four bits of a Unix file mode.
    private const int SymbolicLinkType = 0xA;

    /// <exception cref="InvalidDataException">An entry may lead out. The message is a clause that says which, and why.</exception>
    public static void EnsureAllStayInside(ZipDirectory zip)
    {
        foreach (ZipRecord record in zip.Records)
        {
            // Tools differ in whether they trust the central directory, the local header or an extra field.
            ZipExtra[] extras = [.. record.Extras, .. zip.LocalExtrasOf(record)];
            byte[][] names = [record.Name, zip.LocalNameOf(record), .. extras.Where(extra => extra.Id == UnicodePath).Select(UnicodeName)];
            foreach (string name in names.Select(bytes => Encoding.UTF8.GetString(bytes)))
            {
                if (FaultOfName(name) is { } fault)
                {
                    throw LeadsOut(name, fault);
                }
            }

            if (HasLinkAttributes(record) || extras.Any(MayDeclareLink))
            {
                throw LeadsOut(Encoding.UTF8.GetString(record.Name), "it is marked as a link");
            }
        }

        // A tool that reads a zip from a pipe unpacks unlisted entries too.
        if (zip.HasRoomForUnlistedEntry())
        {
            throw new InvalidDataException("it holds data that its list of entries does not account for");
        }
    }

    private static string? FaultOfName(string name) =>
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

    // Windows drops the dots and spaces at the end of a name.
    private static bool IsParentFolder(string segment) => segment.StartsWith("..", StringComparison.Ordinal) && segment.TrimEnd('.', ' ') is "";

    private static bool IsWindowsDevice(string segment) =>
        segment.Split('.')[0].TrimEnd(' ').ToUpperInvariant()
            is "CON" or "CONIN$" or "CONOUT$" or "PRN" or "AUX" or "NUL"
                or ['C', 'O', 'M', >= '1' and <= '9'] or ['L', 'P', 'T', >= '1' and <= '9'];

    // The name follows a version of one byte and a CRC of four.
    private static byte[] UnicodeName(ZipExtra extra) => [.. extra.Data.Skip(5)];

    // The upper half of the attributes is a Unix file mode, and the lower half holds those of Windows.
    private static bool HasLinkAttributes(ZipRecord record) =>
        record.ExternalAttributes >>> 28 == SymbolicLinkType || (record.ExternalAttributes & (int)FileAttributes.ReparsePoint) != 0;

    private static bool MayDeclareLink(ZipExtra extra) =>
        extra.Id switch
        {
            // A link's target follows twelve bytes of times and owners.
            PkwareUnix => extra.Data.Length > 12,

            // A little-endian file mode follows a CRC of four bytes.
            AsiUnix => extra.Data.Length > 5 && extra.Data[5] >> 4 == SymbolicLinkType,

            // This experimental field overrides the attributes, and no ordinary tool writes it.
            LibarchiveAttributes => true,
            _ => false,
        };

    private static InvalidDataException LeadsOut(string name, string reason) =>
        new($"its entry '{Wording.OneLine(name)}' leads out of the zip: {reason}");
}
