using System.Diagnostics;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>The disk through the C library. The BCL ignores the errors of fsync and close, and copies where it cannot rename.</summary>
internal sealed class UnixDisk : Disk
{
    private const int PauseInMilliseconds = 10;

    private static readonly TimeSpan TimeForReaders = TimeSpan.FromSeconds(1);

    /// <summary>Opens a file whoever has locked it, or gives null and the error.</summary>
    public static DiskStream? TryOpenUnlocked(string path, string given, FileAccess access, out int error)
    {
        error = Libc.Open(path, access, out SafeFileHandle file);
        return error == 0 ? new DiskStream(new FileStream(file, access, bufferSize: 0), given) : null;
    }

    // The BCL takes a shared lock to read, which no other program does.
    public override DiskStream OpenRead(string path, string given)
    {
        try
        {
            return base.OpenRead(path, given);
        }
        catch (IOException locked) when (locked.HResult == Errno.WouldBlock)
        {
            DiskStream? file = TryOpenUnlocked(path, given, FileAccess.Read, out int error);
            SystemCalls.ThrowIfFailed(error);
            return file!;
        }
    }

    public override void Sync(DiskStream file) => SystemCalls.ThrowIfFailed(Sync(file.Handle, file.Name));

    // On NFS and FUSE, close can be the first call to report a full quota.
    public override void SyncAndClose(DiskStream file)
    {
        Sync(file);
        int error = Libc.Close(file.Handle);
        file.Dispose();
        SystemCalls.ThrowIfFailed(error == Errno.Interrupted ? 0 : error);
    }

    public override void SyncName(string path)
    {
        // A drop box cannot be opened. Journalling file systems then commit a name along with its file.
        int error = Libc.Open(Path.GetDirectoryName(path)!, FileAccess.Read, out SafeFileHandle opened);
        if (Errno.IsDenial(error))
        {
            error = Libc.Open(path, FileAccess.Read, out opened);
            if (error == Errno.NoEntry)
            {
                return;
            }
        }

        using (opened)
        {
            // Some systems sync only what is open for writing, which a folder never is.
            error = error == 0 ? Sync(opened, Path.GetDirectoryName(path)!) : error;
            SystemCalls.ThrowIfFailed(error == Errno.BadDescriptor ? 0 : error);
        }
    }

    // Any .NET program that has the file open holds a shared lock, and is not waited for long.
    public override void KeepOthersOut(DiskStream file)
    {
        long start = Stopwatch.GetTimestamp();
        while (Libc.Lock(file.Handle, isExclusive: Stopwatch.GetElapsedTime(start) < TimeForReaders) == Errno.WouldBlock)
        {
            SystemCalls.ThrowIfFailed(Stopwatch.GetElapsedTime(start) > 2 * TimeForReaders ? Errno.WouldBlock : 0);
            Thread.Sleep(PauseInMilliseconds);
        }
    }

    public override void Move(string from, string to) =>
        SystemCalls.ThrowIfFailed(Platform.Current.StatusAt(to).Kind == FileKind.Missing ? Libc.Rename(from, to) : Errno.Exists);

    public override void MoveOver(string from, string to) => SystemCalls.ThrowIfFailed(Libc.Rename(from, to));

    // Any error may mean that there are no hard links: rclone gives EIO. A copy then shows whether the disk works.
    public override bool TryKeepAside(string path, string backup) => Libc.Link(path, backup) == 0;

    // A mounted file is busy. Some network file systems rename, but not onto a file.
    public override bool TryReplace(string from, string to, string backup)
    {
        int error = Libc.Rename(from, to);
        bool isUnable = error is Errno.Busy or Errno.OtherDevice or Errno.Exists || Errno.IsDenial(error) || Errno.IsUnsupported(error);
        SystemCalls.ThrowIfFailed(isUnable ? 0 : error);
        return !isUnable;
    }

    // EROFS is a failure, although the manual lists it with EINVAL: ext4 gives it once its journal has broken.
    private static int Sync(SafeFileHandle file, string path)
    {
        int error = Libc.Sync(file);

        // There fsync stops at the drive's cache. The call that goes further is reported to cut files short on SMB shares.
        if (error == 0 && OperatingSystem.IsMacOS() && new DriveInfo(path).DriveType != DriveType.Network)
        {
            error = Libc.SyncDrive(file) is var full && Errno.IsOfABadDisk(full) ? full : 0;
        }

        return Errno.IsUnsupported(error) ? 0 : error;
    }
}
