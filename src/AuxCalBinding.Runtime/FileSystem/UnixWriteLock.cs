using System.Diagnostics;
using System.Text;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>The write lock on Unix. Whoever creates the lock file holds the lock, so it works even without <c>flock</c>.</summary>
/// <remarks>
/// A writer that is killed leaves its lock file behind. To make that detectable, the holder also takes an <c>flock</c> on the file,
/// which ends with its process, and writes the ID of its kernel into the file. If the file has no <c>flock</c> and names our kernel,
/// its holder is dead. Under another kernel that proves nothing, because on some network shares each machine has its own locks. A
/// lock then counts as stale only after it has stayed unchanged for a time.
/// </remarks>
/// <param name="path">The real path of the lock file.</param>
internal sealed class UnixWriteLock(string path) : WriteLock
{
    private const int MaxContentLength = 256;

    // An empty lock file belongs to a writer that has only just created it, unless it stays empty for this long.
    private static readonly TimeSpan EmptyLockTimeout = TimeSpan.FromSeconds(2);

    // When flock cannot tell whether the holder is alive, a lock file is stale after it has stayed unchanged for this long.
    private static readonly TimeSpan StaleLockTimeout = TimeSpan.FromSeconds(30);

    // A lock file whose timestamp is this old need not be watched first. The margin allows for a file server's wrong clock.
    private static readonly TimeSpan StaleTimestampAge = TimeSpan.FromMinutes(10);

    private readonly byte[] _kernelId = Encoding.UTF8.GetBytes(Platform.Current.KernelId + "\n");
    private DiskStream? _heldFile;
    private ulong? _heldFileId;
    private FileStatus? _observedStatus;
    private long _observedSince;

    // Comparing IDs is reliable, since no other file can get the ID of a file that is still open.
    public override bool IsStillHeld
    {
        get
        {
            FileStatus status = GetStatus();
            return status.Kind == FileKind.File && (_heldFileId is null || status.FileId == _heldFileId);
        }
    }

    public override bool TryAcquire()
    {
        FileStatus status = GetStatus();
        return status.Kind == FileKind.Missing ? TryCreate() : TryTakeOver(status);
    }

    public override bool IsHeldByAnother()
    {
        FileStatus status = GetStatus();
        if (status.Kind != FileKind.File)
        {
            return false;
        }

        // An empty lock file is not tested with flock. Its creator may be about to call flock, and would mistake the test for a writer.
        TimeSpan age = MeasureAge(status);
        if (status.Length == 0)
        {
            return age < EmptyLockTimeout;
        }

        using DiskStream? existing = Libc.TryOpenUnlocked(path, path, FileAccess.Read, out _);
        int flockError = existing is null ? Errno.AccessDenied : Libc.Lock(existing.Handle, isExclusive: false);
        if (flockError == Errno.WouldBlock)
        {
            return true;
        }

        bool isHolderDead = flockError == 0 && ContainsOurKernelId(existing!);
        return !isHolderDead && age < StaleLockTimeout;
    }

    public override void Dispose()
    {
        if (_heldFile is not null)
        {
            BestEffort.Run(DeleteIfStillHeld);
            _heldFile.Dispose();
            _heldFile = null;
        }
    }

    private FileStatus GetStatus() => Platform.Current.GetStatus(path);

    private void DeleteIfStillHeld()
    {
        if (IsStillHeld)
        {
            Platform.Current.Delete(path);
        }
    }

    private bool TryCreate()
    {
        try
        {
            _heldFile = Platform.CreateNewFile(path, isPrivate: false);
        }
        catch (IOException exception) when (exception.HResult == Errno.AlreadyExists || exception.HResult == Errno.WouldBlock)
        {
            return false;
        }

        // Release 1.1.0 relies on flock alone, so a writer of that release may have locked the file since it was created.
        int flockError = Libc.Lock(_heldFile.Handle, isExclusive: true);
        if (flockError == Errno.WouldBlock)
        {
            _heldFile.Dispose();
            _heldFile = null;
            return false;
        }

        _heldFileId = GetStatus().FileId;
        Platform.Current.GrantReadToEveryone(_heldFile);
        _heldFile.Write(flockError == 0 ? _kernelId : "no flock\n"u8);
        return true;
    }

    /// <summary>Returns how long this instance has seen the lock file unchanged, or a long time if its timestamp is very old.</summary>
    private TimeSpan MeasureAge(FileStatus status)
    {
        if (status != _observedStatus)
        {
            _observedStatus = status;
            _observedSince = Stopwatch.GetTimestamp();
        }

        bool hasStaleTimestamp = DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > StaleTimestampAge;
        return hasStaleTimestamp ? StaleTimestampAge : Stopwatch.GetElapsedTime(_observedSince);
    }

    /// <summary>Acquires a lock whose file exists already, if that file is stale.</summary>
    private bool TryTakeOver(FileStatus status)
    {
        TimeSpan age = MeasureAge(status);
        if (status.Length == 0 && age < EmptyLockTimeout)
        {
            return false;
        }

        DiskStream? existing = null;
        try
        {
            int flockError = status.Kind == FileKind.File ? OpenAndFlock(out existing) : Errno.InvalidArgument;
            if (flockError == Errno.WouldBlock)
            {
                return false;
            }

            bool isHolderDead = flockError == 0 && (status.Length == 0 || ContainsOurKernelId(existing!));
            bool isStale = isHolderDead || age >= StaleLockTimeout;

            // The status is read again, since another writer may have taken over the lock meanwhile.
            if (!isStale || GetStatus() != status)
            {
                return false;
            }

            bool wasDeleted = BestEffort.Run(() => Platform.Current.Delete(path));
            if (wasDeleted)
            {
                return TryCreate();
            }

            if (flockError != 0)
            {
                throw new IOException($"the lock '{path}' was left behind, and cannot be removed");
            }

            // In a folder such as /tmp only the file's owner may delete it. The file is reused, and our flock keeps others out.
            _heldFile = existing;
            _heldFileId = status.FileId;
            existing = null;
            return true;
        }
        finally
        {
            existing?.Dispose();
        }
    }

    /// <summary>Opens the existing lock file and takes an exclusive <c>flock</c> on it. Returns the error number, or 0.</summary>
    private int OpenAndFlock(out DiskStream? existing)
    {
        // Another user's lock file may be read-only for us. That is enough for an exclusive flock, except on NFS.
        existing = Libc.TryOpenUnlocked(path, path, FileAccess.ReadWrite, out _);
        existing ??= Libc.TryOpenUnlocked(path, path, FileAccess.Read, out _);
        return existing is null ? Errno.AccessDenied : Libc.Lock(existing.Handle, isExclusive: true);
    }

    private bool ContainsOurKernelId(DiskStream lockFile)
    {
        byte[] content = new byte[MaxContentLength];
        int length = lockFile.ReadAtLeast(content, MaxContentLength, throwOnEndOfStream: false);
        return content.AsSpan(0, length).SequenceEqual(_kernelId);
    }
}
