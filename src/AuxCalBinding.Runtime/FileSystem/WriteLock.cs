using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// Lets only one writer at a time change a path, across threads and processes. The lock is a hidden file beside that path.
/// Disposing the lock releases it.
/// </summary>
internal abstract class WriteLock : IDisposable
{
    /// <summary>False if another writer has concluded that this lock is stale, and has taken it over.</summary>
    public virtual bool IsStillHeld => true;

    /// <summary>Creates the lock object for a real path, without acquiring the lock.</summary>
    public static WriteLock Create(string targetPath)
    {
        string lockPath = HiddenFileNames.GetLockPath(targetPath);
        return Libc.IsAvailable ? new UnixWriteLock(lockPath) : new WindowsWriteLock(lockPath);
    }

    /// <summary>Returns false while another writer holds the lock. Throws if the lock file cannot be created.</summary>
    public abstract bool TryAcquire();

    /// <summary>Whether a writer that may still be alive holds the lock. This changes nothing, and needs no write permission.</summary>
    public abstract bool IsHeldByAnother();

    public abstract void Dispose();
}
