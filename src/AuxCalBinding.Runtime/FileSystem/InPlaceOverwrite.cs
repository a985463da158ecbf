using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// Writes new content into an existing file. This is the fallback for a file that cannot be replaced by a rename, such as another
/// user's file or a mount point. It is not atomic, so a backup and an <see cref="OverwriteMarker"/> are on the disk before the first
/// byte changes.
/// </summary>
internal sealed class InPlaceOverwrite
{
    private readonly ResolvedPath _target;
    private readonly string _stagedPath;
    private bool _hasStartedWriting;
    private bool _mustKeepBackup;

    /// <param name="target">The file to overwrite.</param>
    /// <param name="stagedPath">The real path of the file that holds the new content.</param>
    /// <param name="reason">Why the target cannot be replaced, for an error message.</param>
    public InPlaceOverwrite(ResolvedPath target, string stagedPath, string reason)
    {
        // Other hard links must keep the old content, which overwriting would change too.
        if (target.Status.LinkCount > 1)
        {
            throw new IOException($"it has other hard links, and {reason}");
        }

        _target = target;
        _stagedPath = stagedPath;
        BackupPath = HiddenFileNames.NewTemporaryPath(target.RealPath);
    }

    public string BackupPath { get; }

    /// <summary>Makes a verified copy of a file. The file's owner can read the copy, but nobody who could not read the file.</summary>
    public static void CreateBackupCopy(ResolvedPath file, string backupPath)
    {
        using DiskStream copy = Platform.CreateNewFile(backupPath, isPrivate: true);
        copy.OverwriteFrom(file.RealPath);
        if (!Platform.Current.TryCopyMetadata(file, copy))
        {
            Platform.Current.GrantReadToOwner(file, copy);
        }

        Platform.Current.SyncAndClose(copy);
        ReadBackCheck.EnsureSameContent(file.RealPath, backupPath);
    }

    /// <summary>Backs up the target, and overwrites it with the staged content.</summary>
    public void Apply()
    {
        CreateBackupCopy(_target, BackupPath);
        using DiskStream file = Platform.Current.OpenWrite(_target.RealPath);

        // A writer in another container sees this file in another folder, so it uses another lock file. Only a lock on the file
        // itself excludes that writer.
        Platform.Current.LockAgainstWriters(file);
        _target.EnsureUnchanged();
        OverwriteMarker.Create(_target.RealPath, BackupPath, _stagedPath);
        _hasStartedWriting = true;
        OverwriteAndRemoveMarker(file, _stagedPath);
    }

    /// <summary>Restores the target from the backup. If that fails, <see cref="CleanUp"/> keeps the backup and the marker.</summary>
    public void Undo()
    {
        if (!_hasStartedWriting)
        {
            return;
        }

        _mustKeepBackup = true;

        // The marker is already gone if this overwrite succeeded and a later change of the transaction failed.
        BestEffort.Run(() => OverwriteMarker.CreateIfMissing(_target.RealPath, BackupPath, _stagedPath));
        using DiskStream file = Platform.Current.OpenWrite(_target.RealPath);
        OverwriteAndRemoveMarker(file, BackupPath);
        _mustKeepBackup = false;
    }

    public void CleanUp()
    {
        if (!_mustKeepBackup)
        {
            OverwriteMarker.Remove(_target.RealPath);
            Platform.Current.Delete(BackupPath);
        }
    }

    private void OverwriteAndRemoveMarker(DiskStream file, string sourcePath)
    {
        file.OverwriteFrom(sourcePath);
        Platform.Current.SyncAndClose(file);
        ReadBackCheck.EnsureSameContent(_target.RealPath, sourcePath);
        OverwriteMarker.Remove(_target.RealPath);
    }
}
