using System.Diagnostics;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// File operations on any Unix, through the C library. The BCL is not safe enough here: it ignores the errors of <c>fsync</c> and
/// <c>close</c>, and it copies a file when it cannot rename it.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal class UnixPlatform : ManagedPlatform
{
    private const int PollIntervalMilliseconds = 10;
    private const UnixFileMode OwnerReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode GroupAndOtherRead = UnixFileMode.GroupRead | UnixFileMode.OtherRead;

    private static readonly TimeSpan ExclusiveLockTimeout = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan AnyLockTimeout = TimeSpan.FromSeconds(2);

    // The BCL takes a shared lock to read, and fails on a locked file. Other programs can read such a file, so this one should too.
    public override DiskStream OpenRead(string path, string displayPath)
    {
        try
        {
            return base.OpenRead(path, displayPath);
        }
        catch (IOException exception) when (exception.HResult == Errno.WouldBlock)
        {
            DiskStream? file = Libc.TryOpenUnlocked(path, displayPath, FileAccess.Read, out int error);
            SystemCalls.ThrowIfFailed(error);
            return file!;
        }
    }

    public override void Sync(DiskStream file) => SystemCalls.ThrowIfFailed(SyncHandle(file.Handle, file.Name));

    // The result of close matters: on NFS and FUSE it can be the first call to report a full quota.
    public override void SyncAndClose(DiskStream file)
    {
        Sync(file);
        int error = Libc.Close(file.Handle);
        file.Dispose();
        if (error != Errno.Interrupted)
        {
            SystemCalls.ThrowIfFailed(error);
        }
    }

    public override void SyncDirectoryEntry(string path)
    {
        string folder = Path.GetDirectoryName(path)!;
        int error = Libc.Open(folder, FileAccess.Read, out SafeFileHandle handle);
        if (Errno.IsPermissionError(error))
        {
            // A folder that may be written but not read cannot be opened. Sync the file instead: a journalling file system commits
            // the directory entry along with it.
            error = Libc.Open(path, FileAccess.Read, out handle);
            if (error == Errno.NoSuchFile)
            {
                return;
            }
        }

        using (handle)
        {
            if (error == 0)
            {
                error = SyncHandle(handle, folder);
            }

            // Some systems sync only what is open for writing, which a folder never is. They report a bad descriptor.
            if (error != Errno.BadDescriptor)
            {
                SystemCalls.ThrowIfFailed(error);
            }
        }
    }

    // Any .NET program that is reading the file holds a shared lock on it. So an exclusive lock is tried only briefly, and after
    // that a shared lock is accepted.
    public override void LockAgainstWriters(DiskStream file)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            bool isExclusive = Stopwatch.GetElapsedTime(start) < ExclusiveLockTimeout;
            int error = Libc.Lock(file.Handle, isExclusive);
            if (error != Errno.WouldBlock)
            {
                return;
            }

            if (Stopwatch.GetElapsedTime(start) > AnyLockTimeout)
            {
                SystemCalls.ThrowIfFailed(error);
            }

            Thread.Sleep(PollIntervalMilliseconds);
        }
    }

    public override void Move(string source, string destination)
    {
        bool isDestinationFree = GetStatus(destination).Kind == FileKind.Missing;
        int error = isDestinationFree ? Libc.Rename(source, destination) : Errno.AlreadyExists;
        SystemCalls.ThrowIfFailed(error);
    }

    public override void MoveOverwriting(string source, string destination) => SystemCalls.ThrowIfFailed(Libc.Rename(source, destination));

    // Any error may only mean that the file system has no hard links; rclone reports EIO, for example. If the disk is really
    // failing, the copy that the caller makes instead will fail too.
    public override bool TryBackUpWithoutCopying(string path, string backup) => Libc.Link(path, backup) == 0;

    public override bool TryReplace(string source, string destination, string backup)
    {
        // A file that is a mount point is reported as busy. Some network file systems can rename, but not onto an existing file.
        int error = Libc.Rename(source, destination);
        if (error is Errno.Busy or Errno.CrossDevice or Errno.AlreadyExists || Errno.IsPermissionError(error) || Errno.IsUnsupported(error))
        {
            return false;
        }

        SystemCalls.ThrowIfFailed(error);
        return true;
    }

    public sealed override bool TryCopyMetadata(ResolvedPath original, DiskStream newFile)
    {
        FileStatus wanted = original.Status;
        if (!wanted.HasFileId)
        {
            return false;
        }

        if (!HasWantedOwner(GetStatus(newFile.Name)) && !TryChangeOwner(newFile, wanted.Owner, wanted.Group))
        {
            return false;
        }

        if (!TryCopyAttributes(original.RealPath, newFile.Name))
        {
            return false;
        }

        // The mode is set last, since a change of owner clears some of its bits.
        if (GetStatus(newFile.Name).Mode != wanted.Mode && !TryChangeMode(newFile, wanted.Mode))
        {
            return false;
        }

        // Some file systems accept these changes without making them.
        FileStatus result = GetStatus(newFile.Name);
        return HasWantedOwner(result) && result.Mode == wanted.Mode;

        bool HasWantedOwner(FileStatus status) => status.HasFileId && status.Owner == wanted.Owner && status.Group == wanted.Group;
    }

    public sealed override void GrantReadToOwner(ResolvedPath original, DiskStream copy)
    {
        FileStatus status = original.Status;
        if (status.HasFileId && TryGrantReadByAccessList(copy.Name, status.Owner))
        {
            return;
        }

        // Without access control lists, the owner can read the copy only as a member of its group or as any other user. Those read
        // permissions are copied from the original only if they open the copy to nobody who could not read the original.
        bool hasSameGroup = status.HasFileId && TryChangeOwner(copy, Libc.UnchangedId, status.Group);
        UnixFileMode readPermissions = status.Mode & GroupAndOtherRead;
        bool canCopyReadPermissions = hasSameGroup || readPermissions == GroupAndOtherRead;
        TryChangeMode(copy, canCopyReadPermissions ? OwnerReadWrite | readPermissions : OwnerReadWrite);
    }

    public sealed override void GrantReadToEveryone(DiskStream file)
    {
        UnixFileMode mode = GetStatus(file.Name).Mode;
        if (!mode.HasFlag(GroupAndOtherRead))
        {
            TryChangeMode(file, mode | GroupAndOtherRead);
        }
    }

    /// <summary>Gives a private file an access control list that lets one more user read it.</summary>
    protected virtual bool TryGrantReadByAccessList(string path, uint user) => false;

    /// <summary>
    /// Copies the access control list and the extended attributes. Returns false if the destination might grant different access.
    /// </summary>
    protected virtual bool TryCopyAttributes(string source, string destination) => true;

    private static bool TryChangeOwner(DiskStream file, uint owner, uint group) =>
        SystemCalls.CheckOptionalCall(Libc.ChangeOwner(file.Handle, owner, group));

    private static bool TryChangeMode(DiskStream file, UnixFileMode mode) =>
        SystemCalls.CheckOptionalCall(Libc.ChangeMode(file.Handle, mode));

    /// <summary>Returns the error number, or 0 if the sync succeeded or the file system cannot sync.</summary>
    private static int SyncHandle(SafeFileHandle file, string path)
    {
        int error = Libc.Sync(file);

        // On macOS, fsync leaves the data in the drive's cache. F_FULLFSYNC empties that, but is reported to truncate files on SMB shares.
        if (error == 0 && OperatingSystem.IsMacOS() && new DriveInfo(path).DriveType != DriveType.Network)
        {
            int fullSyncError = Libc.FullSync(file);
            error = Errno.IsDiskFailure(fullSyncError) ? fullSyncError : 0;
        }

        // The manual lists EROFS beside EINVAL as "cannot sync". Here it is a failure, since ext4 reports it after a journal error.
        return Errno.IsUnsupported(error) ? 0 : error;
    }
}
