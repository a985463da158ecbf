using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace AuxCalBinding.Runtime;

[SupportedOSPlatform("linux")]
internal sealed unsafe partial class LinuxPlatform : UnixPlatform
{
    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;
    private const uint BasicFields = 0x7FF;
    private const int NotPermitted = 1;
    private const int NotImplemented = 38;
    private const int LargestAttribute = 64 << 10;
    private const string AccessList = "system.posix_acl_access";

    // statx has one layout on every processor, which stat has not. An old C library or a sandbox may lack it.
    protected override FileStatus StatusOf(string path, bool followsLink, string given)
    {
        Statx found;
        int error;
        try
        {
            fixed (byte* name = Encoding.UTF8.GetBytes(path + '\0'))
            {
                error = Look(CurrentFolder, name, followsLink ? 0 : NoFollow, BasicFields, &found) == 0 ? 0 : Marshal.GetLastPInvokeError();
            }
        }
        catch (Exception absent) when (absent is EntryPointNotFoundException or DllNotFoundException)
        {
            return base.StatusOf(path, followsLink, given);
        }

        return error is NotPermitted or NotImplemented ? base.StatusOf(path, followsLink, given)
            : error != 0 ? OfError(error, given)
            : OfMode(found.Mode) with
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

    protected override bool TryCopyAttributes(string from, string to)
    {
        // The new file may have been given its folder's default list.
        _ = RemoveAttribute(to, AccessList);
        byte[] buffer = new byte[LargestAttribute];
        string names = Encoding.UTF8.GetString(buffer, 0, (int)Math.Max(0, ListAttributes(from, buffer, LargestAttribute)));
        bool keepsAccess = true;

        // Those that vouch for the old content would be false of the new.
        foreach (
            string name in names.Split('\0').Where(name => name is not ("" or "security.ima" or "security.evm" or "security.capability"))
        )
        {
            nint length = GetAttribute(from, name, buffer, LargestAttribute);
            bool isCopied = length >= 0 && SetAttribute(to, name, buffer, length, 0) == 0;
            keepsAccess &= isCopied || !name.StartsWith("system.", StringComparison.Ordinal);
        }

        return keepsAccess;
    }

    [LibraryImport(Libc, EntryPoint = "statx", SetLastError = true)]
    private static partial int Look(int folder, byte* path, int flags, uint fields, Statx* found);

    [LibraryImport(Libc, EntryPoint = "listxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint ListAttributes(string path, [Out] byte[] names, nint room);

    [LibraryImport(Libc, EntryPoint = "getxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetAttribute(string path, string name, [Out] byte[] value, nint room);

    [LibraryImport(Libc, EntryPoint = "setxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetAttribute(string path, string name, [In] byte[] value, nint length, int flags);

    [LibraryImport(Libc, EntryPoint = "removexattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RemoveAttribute(string path, string name);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Statx
    {
        [FieldOffset(16)]
        public uint Names;

        [FieldOffset(20)]
        public uint Owner;

        [FieldOffset(24)]
        public uint Group;

        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Number;

        [FieldOffset(40)]
        public long Length;

        [FieldOffset(112)]
        public long WrittenSeconds;

        [FieldOffset(120)]
        public uint WrittenNanoseconds;

        // The major and the minor number together.
        [FieldOffset(136)]
        public ulong Device;
    }
}
