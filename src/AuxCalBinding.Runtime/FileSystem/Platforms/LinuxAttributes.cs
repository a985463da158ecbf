using System.Runtime.InteropServices;
using System.Text;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>Extended attributes, among which Linux keeps the access list. A name is any bytes, held here as Latin-1.</summary>
internal static partial class LinuxAttributes
{
    private const int Largest = 64 << 10;
    private const int NoSuchAttribute = 61;
    private const string AccessList = "system.posix_acl_access";

    /// <summary>It is false if one would be lost, or if the new file could give other access.</summary>
    public static bool TryCopy(string from, string to)
    {
        byte[] buffer = new byte[Largest];
        nint length = 0;
        int error = SystemCalls.Make("listxattr", () => length = List(from, buffer, Largest));
        if (error != 0)
        {
            return Errno.IsUnsupported(error) || SystemCalls.Worked(error);
        }

        // The new file may have been given its folder's default list.
        error = SystemCalls.Make("removexattr", () => Remove(to, Terminated(AccessList)));

        // Those that vouch for the old content would be false of the new.
        return (
                error == NoSuchAttribute
                || Errno.IsUnsupported(error)
                || SystemCalls.Worked(error)
                || Read(to, AccessList, out _) == NoSuchAttribute
            )
            && Encoding
                .Latin1.GetString(buffer, 0, (int)length)
                .Split('\0')
                .Where(name => name is not ("" or "security.ima" or "security.evm" or "security.capability"))
                .All(name => TryCopy(from, to, name));
    }

    /// <summary>Gives a private file an access list by which one more user may read it.</summary>
    public static bool TryLetRead(string path, uint user)
    {
        const uint Nobody = uint.MaxValue;

        // A version; then the rights, the kind and the ID of the owner, the user, the group, the mask and all others.
        uint[] list = [2, 0x6_0001, Nobody, 0x4_0002, user, 0x0_0004, Nobody, 0x4_0010, Nobody, 0x0_0020, Nobody];
        return SystemCalls.Worked(Write(path, AccessList, MemoryMarshal.AsBytes(list.AsSpan()).ToArray()));
    }

    // A security label may be fixed for a whole volume, and is then right already.
    private static bool TryCopy(string from, string to, string name) =>
        SystemCalls.Worked(Read(from, name, out byte[] value))
        && (
            SystemCalls.Worked(Write(to, name, value)) || (Read(to, name, out byte[] present) == 0 && present.AsSpan().SequenceEqual(value))
        );

    private static int Read(string path, string name, out byte[] value)
    {
        byte[] buffer = new byte[Largest];
        nint length = 0;
        int error = SystemCalls.Make("getxattr", () => length = Get(path, Terminated(name), buffer, Largest));
        value = error == 0 ? buffer[..(int)length] : [];
        return error;
    }

    private static int Write(string path, string name, byte[] value) =>
        SystemCalls.Make("setxattr", () => Set(path, Terminated(name), value, value.Length, 0));

    private static byte[] Terminated(string name) => Encoding.Latin1.GetBytes(name + '\0');

    [LibraryImport(Libc.Name, EntryPoint = "listxattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint List(string path, [Out] byte[] names, nint room);

    [LibraryImport(Libc.Name, EntryPoint = "getxattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Get(string path, [In] byte[] name, [Out] byte[] value, nint room);

    [LibraryImport(Libc.Name, EntryPoint = "setxattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Set(string path, [In] byte[] name, [In] byte[] value, nint length, int flags);

    [LibraryImport(Libc.Name, EntryPoint = "removexattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Remove(string path, [In] byte[] name);
}
