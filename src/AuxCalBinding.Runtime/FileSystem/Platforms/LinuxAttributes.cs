using System.Runtime.InteropServices;
using System.Text;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// Copies and sets extended attributes on Linux, one of which is the file's access control list. The name of an attribute may be
/// any bytes, so it is decoded as Latin-1, which loses none.
/// </summary>
internal static partial class LinuxAttributes
{
    private const int BufferLength = 64 << 10; // XATTR_SIZE_MAX and XATTR_LIST_MAX
    private const int NoSuchAttribute = 61; // ENODATA
    private const string AccessListName = "system.posix_acl_access";

    /// <summary>Returns false if an attribute would be lost, or if the destination might grant different access.</summary>
    public static bool TryCopyAll(string source, string destination)
    {
        byte[] buffer = new byte[BufferLength];
        nint length = 0;
        int error = SystemCalls.Invoke("listxattr", () => length = ListXattr(source, buffer, BufferLength));
        if (error != 0)
        {
            return Errno.IsUnsupported(error) || SystemCalls.CheckOptionalCall(error);
        }

        // The new file may have inherited the default access control list of its folder.
        if (!TryRemoveAccessList(destination))
        {
            return false;
        }

        string[] names = Encoding.Latin1.GetString(buffer, 0, (int)length).Split('\0', StringSplitOptions.RemoveEmptyEntries);
        return names.Where(name => !IsTiedToContent(name)).All(name => TryCopy(source, destination, name));
    }

    /// <summary>Gives a private file an access control list that lets one more user read it.</summary>
    public static bool TryGrantRead(string path, uint user)
    {
        const uint FormatVersion = 2;
        const uint NoId = uint.MaxValue;

        // Each entry is two words. The first has the permissions in its upper half and the entry's tag in its lower. The second is an ID.
        const uint OwnerMayReadAndWrite = 0x6_0001;
        const uint UserMayRead = 0x4_0002;
        const uint GroupHasNoAccess = 0x0_0004;
        const uint MaskAllowsRead = 0x4_0010;
        const uint OthersHaveNoAccess = 0x0_0020;
        uint[] accessList =
        [
            FormatVersion,
            OwnerMayReadAndWrite,
            NoId,
            UserMayRead,
            user,
            GroupHasNoAccess,
            NoId,
            MaskAllowsRead,
            NoId,
            OthersHaveNoAccess,
            NoId,
        ];
        int error = Write(path, AccessListName, MemoryMarshal.AsBytes(accessList.AsSpan()).ToArray());
        return SystemCalls.CheckOptionalCall(error);
    }

    // These attributes certify the old content, and would be wrong for the new.
    private static bool IsTiedToContent(string name) => name is "security.ima" or "security.evm" or "security.capability";

    private static bool TryRemoveAccessList(string path)
    {
        int error = SystemCalls.Invoke("removexattr", () => RemoveXattr(path, ToCString(AccessListName)));
        if (error == NoSuchAttribute || Errno.IsUnsupported(error) || SystemCalls.CheckOptionalCall(error))
        {
            return true;
        }

        // A failed removal does no harm if there was no list to remove.
        return Read(path, AccessListName, out _) == NoSuchAttribute;
    }

    private static bool TryCopy(string source, string destination, string name)
    {
        if (!SystemCalls.CheckOptionalCall(Read(source, name, out byte[] value)))
        {
            return false;
        }

        if (SystemCalls.CheckOptionalCall(Write(destination, name, value)))
        {
            return true;
        }

        // A security label may be fixed for a whole volume. It then cannot be set, but has the right value already.
        return Read(destination, name, out byte[] currentValue) == 0 && currentValue.AsSpan().SequenceEqual(value);
    }

    private static int Read(string path, string name, out byte[] value)
    {
        byte[] buffer = new byte[BufferLength];
        nint length = 0;
        int error = SystemCalls.Invoke("getxattr", () => length = GetXattr(path, ToCString(name), buffer, BufferLength));
        value = error == 0 ? buffer[..(int)length] : [];
        return error;
    }

    private static int Write(string path, string name, byte[] value) =>
        SystemCalls.Invoke("setxattr", () => SetXattr(path, ToCString(name), value, value.Length, flags: 0));

    private static byte[] ToCString(string name) => Encoding.Latin1.GetBytes(name + '\0');

    [LibraryImport(Libc.Name, EntryPoint = "listxattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint ListXattr(string path, [Out] byte[] names, nint capacity);

    [LibraryImport(Libc.Name, EntryPoint = "getxattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetXattr(string path, [In] byte[] name, [Out] byte[] value, nint capacity);

    [LibraryImport(Libc.Name, EntryPoint = "setxattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetXattr(string path, [In] byte[] name, [In] byte[] value, nint length, int flags);

    [LibraryImport(Libc.Name, EntryPoint = "removexattr", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RemoveXattr(string path, [In] byte[] name);
}
