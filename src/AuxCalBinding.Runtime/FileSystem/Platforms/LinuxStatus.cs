using System.Runtime.InteropServices;
using System.Text;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>The two ways to ask Linux about a file. Each gives its error number, or 0.</summary>
internal static unsafe partial class LinuxStatus
{
    public const int NotImplemented = 38;

    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;

    // The kind, mode, links, owner, group, time of writing, number and length.
    private const uint NeededFields = 0x35F;

    /// <summary>statx has one layout on every processor. Sandboxes may refuse it, and older musl and Android before 11 lack it.</summary>
    public static int ByStatx(string path, bool followsLink, out FileStatus status)
    {
        Statx found = default;
        int error = SystemCalls.Intercept("statx");
        try
        {
            fixed (byte* name = Encoding.UTF8.GetBytes(path + '\0'))
            {
                error =
                    error != 0 || Look(CurrentFolder, name, followsLink ? 0 : NoFollow, NeededFields, &found) == 0
                        ? error
                        : Marshal.GetLastPInvokeError();
            }
        }
        catch (Exception absent) when (absent is EntryPointNotFoundException or DllNotFoundException)
        {
            error = NotImplemented;
        }

        status = FileStatus.OfMode(found.Mode) with
        {
            Device = DeviceOf(found.Major, found.Minor),
            Number = found.Number,
            Length = found.Length,
            Written = (found.WrittenSeconds * 1_000_000_000) + found.WrittenNanoseconds,
            Names = found.Names,
            Owner = found.Owner,
            Group = found.Group,
        };
        return error == 0 && (found.Fields & NeededFields) != NeededFields ? NotImplemented : error;
    }

    /// <summary>
    /// The older call goes by its number, since glibc before 2.33 has no symbol for it. Its layout is known for x64 and Arm64.
    /// </summary>
    public static int ByStat(string path, bool followsLink, out FileStatus status)
    {
        bool isX64 = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        byte[] bytes = new byte[sizeof(Stat)];
        int error =
            isX64 || RuntimeInformation.ProcessArchitecture == Architecture.Arm64
                ? SystemCalls.Make("stat", () => Call(isX64 ? 262 : 79, CurrentFolder, path, bytes, followsLink ? 0 : NoFollow))
                : NotImplemented;
        Stat found = MemoryMarshal.Read<Stat>(bytes);
        status = FileStatus.OfMode((int)(isX64 ? found.At24 : found.At16)) with
        {
            Device = found.Device,
            Number = found.Number,
            Length = found.Length,
            Written = (found.WrittenSeconds * 1_000_000_000) + found.WrittenNanoseconds,
            Names = isX64 ? found.At16 : found.At20,
            Owner = isX64 ? found.At28 : found.At24,
            Group = isX64 ? found.At32 : found.At28,
        };
        return error;
    }

    // As the older call packs them, so that the answers of the two can be compared.
    private static ulong DeviceOf(ulong major, ulong minor) => (minor & 0xFF) | (major << 8) | ((minor & ~0xFFUL) << 12);

    [LibraryImport(Libc.Name, EntryPoint = "statx", SetLastError = true)]
    private static partial int Look(int folder, byte* path, int flags, uint fields, Statx* found);

    [LibraryImport(Libc.Name, EntryPoint = "syscall", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Call(nint number, nint folder, string path, [Out] byte[] found, nint flags);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Statx
    {
        [FieldOffset(0)]
        public uint Fields;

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

        [FieldOffset(136)]
        public uint Major;

        [FieldOffset(140)]
        public uint Minor;
    }

    // The two processors differ only in the words from 16 to 32.
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct Stat
    {
        [FieldOffset(0)]
        public ulong Device;

        [FieldOffset(8)]
        public ulong Number;

        [FieldOffset(16)]
        public uint At16;

        [FieldOffset(20)]
        public uint At20;

        [FieldOffset(24)]
        public uint At24;

        [FieldOffset(28)]
        public uint At28;

        [FieldOffset(32)]
        public uint At32;

        [FieldOffset(48)]
        public long Length;

        [FieldOffset(88)]
        public long WrittenSeconds;

        [FieldOffset(96)]
        public long WrittenNanoseconds;
    }
}
