using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

[SupportedOSPlatform("macos")]
internal sealed unsafe partial class MacPlatform : UnixPlatform
{
    private const int CurrentFolder = -2;
    private const int NoFollow = 0x20;
    private const uint CopyAccessList = 1;
    private const uint CopyAttributes = 4;

    public override StringComparison NameComparison => StringComparison.OrdinalIgnoreCase;

    protected override FileStatus StatusOf(string path, bool followsLink, string given)
    {
        Stat found;
        int flags = followsLink ? 0 : NoFollow;
        int result =
            RuntimeInformation.ProcessArchitecture == Architecture.X64
                ? LookOnIntel(CurrentFolder, path, &found, flags)
                : Look(CurrentFolder, path, &found, flags);
        return result != 0
            ? OfError(Marshal.GetLastPInvokeError(), given)
            : FileStatus.OfMode(found.Mode) with
            {
                Device = found.Device,
                Number = found.Number,
                Length = found.Length,
                Written = (found.WrittenSeconds * 1_000_000_000) + found.WrittenNanoseconds,
                Names = found.Names,
                Owner = found.Owner,
                Group = found.Group,
            };
    }

    protected override bool TryCopyAttributes(string from, string to) =>
        SystemCalls.Worked(SystemCalls.Make("copyfile", () => Copy(from, to, 0, CopyAccessList | CopyAttributes)));

    [LibraryImport(Libc.Name, EntryPoint = "fstatat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Look(int folder, string path, Stat* found, int flags);

    // There the plain name gives an older layout.
    [LibraryImport(Libc.Name, EntryPoint = "fstatat$INODE64", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int LookOnIntel(int folder, string path, Stat* found, int flags);

    [LibraryImport(Libc.Name, EntryPoint = "copyfile", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Copy(string from, string to, nint state, uint parts);

    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct Stat
    {
        [FieldOffset(0)]
        public uint Device;

        [FieldOffset(4)]
        public ushort Mode;

        [FieldOffset(6)]
        public ushort Names;

        [FieldOffset(8)]
        public ulong Number;

        [FieldOffset(16)]
        public uint Owner;

        [FieldOffset(20)]
        public uint Group;

        [FieldOffset(48)]
        public long WrittenSeconds;

        [FieldOffset(56)]
        public long WrittenNanoseconds;

        [FieldOffset(96)]
        public long Length;
    }
}
