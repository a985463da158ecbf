using System.Diagnostics;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>The disk through the C library. The BCL ignores the errors of fsync and close, and copies where it cannot rename.</summary>
[UnsupportedOSPlatform("windows")]
internal class UnixPlatform : ManagedPlatform
{
    private const int PauseInMilliseconds = 10;
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private static readonly TimeSpan TimeForReaders = TimeSpan.FromSeconds(1);

    // The BCL takes a shared lock to read, which no other program does.
    public override DiskStream OpenRead(string path, string given)
    {
        try
        {
            return base.OpenRead(path, given);
        }
        catch (IOException locked) when (locked.HResult == Errno.WouldBlock)
        {
            DiskStream? file = Libc.TryOpenUnlocked(path, given, FileAccess.Read, out int error);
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
        SystemCalls.ThrowIfFailed(StatusAt(to).Kind == FileKind.Missing ? Libc.Rename(from, to) : Errno.Exists);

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

    // The mode comes last, since a change of owner clears some of its bits. Some file systems accept a change and make none.
    public sealed override bool TryInherit(Location old, DiskStream file)
    {
        FileStatus wanted = old.Status;
        return wanted.IsKnown
            && (HasOwner(StatusAt(file.Name)) || SystemCalls.Worked(Libc.ChangeOwner(file.Handle, wanted.Owner, wanted.Group)))
            && TryCopyAttributes(old.RealPath, file.Name)
            && (StatusAt(file.Name).Mode == wanted.Mode || SystemCalls.Worked(Libc.ChangeMode(file.Handle, wanted.Mode)))
            && StatusAt(file.Name) is var given
            && HasOwner(given)
            && given.Mode == wanted.Mode;

        bool HasOwner(FileStatus status) => status.IsKnown && status.Owner == wanted.Owner && status.Group == wanted.Group;
    }

    // Without access lists the owner is reached as the others were: through the file's group, or as anybody.
    public sealed override void ShareWithOwner(Location old, DiskStream copy)
    {
        if (!(old.Status.IsKnown && TryLetRead(copy.Name, old.Status.Owner)))
        {
            bool hasGroup = old.Status.IsKnown && SystemCalls.Worked(Libc.ChangeOwner(copy.Handle, Libc.Unchanged, old.Status.Group));
            UnixFileMode readers = old.Status.Mode & (UnixFileMode.GroupRead | UnixFileMode.OtherRead);
            SystemCalls.Worked(
                Libc.ChangeMode(
                    copy.Handle,
                    hasGroup || readers == (UnixFileMode.GroupRead | UnixFileMode.OtherRead) ? Private | readers : Private
                )
            );
        }
    }

    public sealed override void ShareWithAll(DiskStream file)
    {
        const UnixFileMode Readers = UnixFileMode.GroupRead | UnixFileMode.OtherRead;
        if (StatusAt(file.Name).Mode is var mode && !mode.HasFlag(Readers))
        {
            SystemCalls.Worked(Libc.ChangeMode(file.Handle, mode | Readers));
        }
    }

    protected virtual bool TryLetRead(string path, uint user) => false;

    /// <summary>Copies the access control list and the extended attributes. It is false if the new file could give other access.</summary>
    protected virtual bool TryCopyAttributes(string from, string to) => true;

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
