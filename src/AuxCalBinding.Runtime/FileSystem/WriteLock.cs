using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Lets one writer at a time have a path, in this process or another, by a hidden file beside it.</summary>
internal abstract class WriteLock : IDisposable
{
    /// <summary>False if another writer has given this one up for dead, and gone ahead.</summary>
    public virtual bool IsKept => true;

    /// <param name="guarded">The real path.</param>
    public static WriteLock For(string guarded) =>
        Libc.IsPresent ? new ClaimedLock(HiddenNames.LockOf(guarded)) : new UnsharedLock(HiddenNames.LockOf(guarded));

    /// <summary>It is false while another writer has the lock, and throws if none can be made.</summary>
    public abstract bool TryTake();

    /// <summary>Whether a writer that may be alive has the lock. Asking changes nothing, and needs no permission to write.</summary>
    public abstract bool IsHeldByAnother();

    public abstract void Dispose();
}
