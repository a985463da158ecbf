using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// Gives new content to a file that cannot be replaced, such as a colleague's or one that is mounted. A copy of the old content
/// and a <see cref="RefillNote"/> are on the disk before the first byte changes.
/// </summary>
internal sealed class Refill
{
    private readonly Location _target;
    private readonly string _staged;
    private bool _isTouched;
    private bool _keepsBackup;

    /// <param name="target">The file.</param>
    /// <param name="staged">The real path of its next content.</param>
    /// <param name="reason">Why it is not replaced.</param>
    public Refill(Location target, string staged, string reason)
    {
        _target = target.Status.Names > 1 ? throw new IOException($"it has other hard links, and {reason}") : target;
        _staged = staged;
        Backup = HiddenNames.NewBeside(target.RealPath);
    }

    public string Backup { get; }

    /// <summary>Makes a copy that the file's owner can read, and nobody who could not read the file.</summary>
    public static void CopyAside(Location file, string path)
    {
        using DiskStream copy = Platform.Create(path, isPrivate: true);
        copy.FillFrom(file.RealPath);
        if (!Platform.Current.TryInherit(file, copy))
        {
            Platform.Current.ShareWithOwner(file, copy);
        }

        Platform.Current.SyncAndClose(copy);
        EnsureSame(file.RealPath, path);
    }

    public void Apply()
    {
        CopyAside(_target, Backup);
        using DiskStream file = Platform.Current.OpenWrite(_target.RealPath);

        // A writer in another container has the file in another folder, and so has another write lock.
        Platform.Current.KeepOthersOut(file);
        _target.EnsureUnchanged();
        RefillNote.Write(_target.RealPath, Backup, _staged);
        _isTouched = true;
        Fill(file, _staged);
    }

    public void Undo()
    {
        if (_isTouched)
        {
            _keepsBackup = true;

            // The note is gone if it is a later change that failed.
            DiskException.IfPossible(() => RefillNote.WriteIfMissing(_target.RealPath, Backup, _staged));
            using DiskStream file = Platform.Current.OpenWrite(_target.RealPath);
            Fill(file, Backup);
            _keepsBackup = false;
        }
    }

    public void CleanUp()
    {
        if (!_keepsBackup)
        {
            RefillNote.Remove(_target.RealPath);
            Platform.Current.Delete(Backup);
        }
    }

    private static void EnsureSame(string one, string other)
    {
        if (!Platform.Current.HoldTheSame(one, other))
        {
            throw Platform.NotAsWritten();
        }
    }

    private void Fill(DiskStream file, string from)
    {
        file.FillFrom(from);
        Platform.Current.SyncAndClose(file);
        EnsureSame(_target.RealPath, from);
        RefillNote.Remove(_target.RealPath);
    }
}
