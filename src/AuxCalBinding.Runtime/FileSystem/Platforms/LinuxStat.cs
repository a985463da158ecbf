using System.Runtime.InteropServices;
using System.Text;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>Reads a file's status on Linux, with <c>statx</c> or the older <c>fstatat</c>. Each returns its error number, or 0.</summary>
internal static unsafe partial class LinuxStat
{
    public const int NotImplemented = 38; // ENOSYS

    private const int CurrentFolder = -100; // AT_FDCWD
    private const int NoFollow = 0x100; // AT_SYMLINK_NOFOLLOW
    private const int FstatatNumberOnX64 = 262;
    private const int FstatatNumberOnArm64 = 79;

    // The STATX_ flags for the type, mode, link count, owner, group, modification time, inode and size.
    private const uint NeededFields = 0x35F;

    /// <summary>
    /// <c>statx</c> is preferred, since its structure is the same on every processor. Sandboxes may reject it, and older versions
    /// of musl and Android before 11 lack it.
    /// </summary>
    public static int ReadWithStatx(string path, bool followLink, out FileStatus status)
    {
        StatxResult stat = default;
        int error = SystemCalls.GetInjectedError("statx");
        try
        {
            fixed (byte* pathBytes = Encoding.UTF8.GetBytes(path + '\0'))
            {
                if (error == 0 && Statx(CurrentFolder, pathBytes, followLink ? 0 : NoFollow, NeededFields, &stat) != 0)
                {
                    error = Marshal.GetLastPInvokeError();
                }
            }
        }
        catch (Exception exception) when (exception is EntryPointNotFoundException or DllNotFoundException)
        {
            error = NotImplemented;
        }

        status = FileStatus.FromUnixMode(stat.Mode) with
        {
            Device = MakeDeviceId(stat.DeviceMajor, stat.DeviceMinor),
            FileId = stat.Inode,
            Length = stat.Length,
            LastWriteTime = (stat.ModifiedSeconds * 1_000_000_000) + stat.ModifiedNanoseconds,
            LinkCount = stat.LinkCount,
            Owner = stat.Owner,
            Group = stat.Group,
        };
        bool hasAllFields = (stat.FilledFields & NeededFields) == NeededFields;
        return error == 0 && !hasAllFields ? NotImplemented : error;
    }

    /// <summary>
    /// <c>fstatat</c> is called by its number, since glibc before 2.33 exports no symbol for it. Only x64 and Arm64 are supported,
    /// because the number and the structure depend on the processor.
    /// </summary>
    public static int ReadWithFstatat(string path, bool followLink, out FileStatus status)
    {
        bool isX64 = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        byte[] buffer = new byte[sizeof(StatResult)];
        int error = NotImplemented;
        if (isX64 || RuntimeInformation.ProcessArchitecture == Architecture.Arm64)
        {
            int callNumber = isX64 ? FstatatNumberOnX64 : FstatatNumberOnArm64;
            error = SystemCalls.Invoke("stat", () => Syscall(callNumber, CurrentFolder, path, buffer, followLink ? 0 : NoFollow));
        }

        StatResult stat = MemoryMarshal.Read<StatResult>(buffer);
        status = FileStatus.FromUnixMode((int)(isX64 ? stat.ModeOnX64 : stat.ModeOnArm64)) with
        {
            Device = stat.Device,
            FileId = stat.Inode,
            Length = stat.Length,
            LastWriteTime = (stat.ModifiedSeconds * 1_000_000_000) + stat.ModifiedNanoseconds,
            LinkCount = isX64 ? stat.LinkCountOnX64 : stat.LinkCountOnArm64,
            Owner = isX64 ? stat.OwnerOnX64 : stat.OwnerOnArm64,
            Group = isX64 ? stat.GroupOnX64 : stat.GroupOnArm64,
        };
        return error;
    }

    // The two numbers are packed as fstatat packs them, so that the results of both calls can be compared.
    private static ulong MakeDeviceId(ulong major, ulong minor) => (minor & 0xFF) | (major << 8) | ((minor & ~0xFFUL) << 12);

    [LibraryImport(Libc.Name, EntryPoint = "statx", SetLastError = true)]
    private static partial int Statx(int folder, byte* path, int flags, uint fields, StatxResult* result);

    [LibraryImport(Libc.Name, EntryPoint = "syscall", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Syscall(nint number, nint folder, string path, [Out] byte[] result, nint flags);

    /// <summary>The needed fields of <c>struct statx</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct StatxResult
    {
        [FieldOffset(0)]
        public uint FilledFields;

        [FieldOffset(16)]
        public uint LinkCount;

        [FieldOffset(20)]
        public uint Owner;

        [FieldOffset(24)]
        public uint Group;

        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(40)]
        public long Length;

        [FieldOffset(112)]
        public long ModifiedSeconds;

        [FieldOffset(120)]
        public uint ModifiedNanoseconds;

        [FieldOffset(136)]
        public uint DeviceMajor;

        [FieldOffset(140)]
        public uint DeviceMinor;
    }

    /// <summary>The needed fields of <c>struct stat</c>. Four have different offsets on x64 and Arm64, so their variants overlap.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct StatResult
    {
        [FieldOffset(0)]
        public ulong Device;

        [FieldOffset(8)]
        public ulong Inode;

        [FieldOffset(16)]
        public uint LinkCountOnX64;

        [FieldOffset(24)]
        public uint ModeOnX64;

        [FieldOffset(28)]
        public uint OwnerOnX64;

        [FieldOffset(32)]
        public uint GroupOnX64;

        [FieldOffset(16)]
        public uint ModeOnArm64;

        [FieldOffset(20)]
        public uint LinkCountOnArm64;

        [FieldOffset(24)]
        public uint OwnerOnArm64;

        [FieldOffset(28)]
        public uint GroupOnArm64;

        [FieldOffset(48)]
        public long Length;

        [FieldOffset(88)]
        public long ModifiedSeconds;

        [FieldOffset(96)]
        public long ModifiedNanoseconds;
    }
}
