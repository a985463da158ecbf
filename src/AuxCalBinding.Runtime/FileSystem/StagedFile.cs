using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// The new content of a file, written beside it under a hidden name. <see cref="Apply"/> renames it to the target, or falls back on an
/// <see cref="InPlaceOverwrite"/>. Until then the target is untouched.
/// </summary>
internal sealed class StagedFile(ResolvedPath target) : IStagedChange
{
    private readonly string _stagedPath = HiddenFileNames.NewTemporaryPath(target.RealPath);
    private readonly string _backupPath = HiddenFileNames.NewTemporaryPath(target.RealPath);
    private InPlaceOverwrite? _overwrite;

    // Set before the rename, and cleared only when it is certain that nothing was renamed.
    private bool _mayHaveRenamed;
    private bool _hasRenamed;
    private bool _mustKeepBackup;

    public ResolvedPath Target { get; private set; } = target;

    private bool TargetExists => Target.Kind == FileKind.File;

    /// <summary>Checks that the target may be replaced, and creates the hidden file for the caller to write to.</summary>
    public DiskStream Open()
    {
        if (TargetExists)
        {
            Target.EnsureUnchanged();
            OverwriteMarker.EnsureNotHalfWritten(Target);

            // A rename would replace even a file that the user may not write, so that permission is tested by opening the file.
            Platform.Current.OpenWrite(Target.RealPath).Dispose();

            // On overlayfs, opening a file for writing can give it a new ID. That must not be mistaken for a change by another program.
            FileStatus current = Target.ResolveAgain().Status;
            FileStatus updated = Target.Status with { Device = current.Device, FileId = current.FileId, LinkCount = current.LinkCount };
            Target = Target with { Status = updated };
        }

        return Platform.CreateNewFile(_stagedPath, isPrivate: TargetExists);
    }

    /// <summary>Gives the hidden file the target's owner and permissions, syncs and closes it, and verifies it.</summary>
    /// <param name="stream">The stream from <see cref="Open"/>, positioned at the end of the new content.</param>
    /// <param name="verify">Reads the content back, and throws if it is wrong. Without it, only the length is checked.</param>
    public void Finish(DiskStream stream, Action<Stream>? verify)
    {
        long length = stream.Position;
        if (TargetExists && !Platform.Current.TryCopyMetadata(Target, stream))
        {
            _overwrite = new InPlaceOverwrite(Target, _stagedPath, "a new file could not be given its owner and permissions");
        }

        Platform.Current.SyncAndClose(stream);

        // The file is opened anew, since some network shares lose the end of a file without reporting an error.
        using DiskStream written = Platform.Current.OpenRead(_stagedPath, _stagedPath);
        if (written.Length != length)
        {
            throw ReadBackCheck.CreateMismatchException();
        }

        verify?.Invoke(written);
    }

    public void Prepare()
    {
        // Open has checked that the target is not half written, so any marker of an earlier overwrite is obsolete.
        OverwriteMarker.Remove(Target.RealPath);

        // Even the last change of a transaction needs a backup, since syncing its folder may fail after the rename.
        bool needsBackup = TargetExists && _overwrite is null;
        if (needsBackup && !Platform.Current.TryBackUpWithoutCopying(Target.RealPath, _backupPath))
        {
            InPlaceOverwrite.CreateBackupCopy(Target, _backupPath);
        }
    }

    public void Apply()
    {
        if (_overwrite is null && TryRenameToTarget())
        {
            Platform.Current.SyncDirectoryEntry(Target.RealPath);
            return;
        }

        // The overwrite makes its own backup. Ours may be a hard link to the target, which would be overwritten with it.
        Platform.Current.Delete(_backupPath);
        _overwrite ??= new InPlaceOverwrite(Target, _stagedPath, "no new file can take its place");
        _overwrite.Apply();
    }

    public void Undo()
    {
        _overwrite?.Undo();

        // If one of the following steps throws, the backup may be the only copy of the old content.
        _mustKeepBackup = _mayHaveRenamed;
        if (_hasRenamed || (_mayHaveRenamed && FailedRenameHadEffect()))
        {
            if (TargetExists)
            {
                Platform.Current.MoveOverwriting(_backupPath, Target.RealPath);
            }
            else
            {
                Platform.Current.Delete(Target.RealPath);
            }

            // This sync may fail without harm: after a crash, the target has either the complete old or the complete new content.
            BestEffort.Run(() => Platform.Current.SyncDirectoryEntry(Target.RealPath));
        }

        _mustKeepBackup = false;
    }

    public string DescribeRecovery() =>
        TargetExists
            ? $"the old content of '{Target.DisplayPath}' is in '{_overwrite?.BackupPath ?? _backupPath}'"
            : $"'{Target.DisplayPath}' is new";

    public string ReplaceHiddenPath(string message) => message.Replace(_stagedPath, Target.DisplayPath, StringComparison.Ordinal);

    public void CleanUp()
    {
        BestEffort.Run(() => Platform.Current.Delete(_stagedPath));
        if (TargetExists && !_mustKeepBackup)
        {
            BestEffort.Run(() => Platform.Current.Delete(_backupPath));
        }

        _overwrite?.CleanUp();
    }

    private static bool IsMissing(string path) => Platform.Current.GetStatus(path).Kind == FileKind.Missing;

    /// <summary>Returns false, with nothing changed, if the file system cannot replace the target by a rename.</summary>
    private bool TryRenameToTarget()
    {
        _mayHaveRenamed = true;
        if (!TargetExists)
        {
            Platform.Current.Move(_stagedPath, Target.RealPath);
        }
        else if (!Platform.Current.TryReplace(_stagedPath, Target.RealPath, _backupPath))
        {
            _mayHaveRenamed = false;
            return false;
        }

        _hasRenamed = true;
        return true;
    }

    // A file server can rename and still report an error. Windows can fail after moving the old file away, before moving the new one in.
    private bool FailedRenameHadEffect() => IsMissing(_stagedPath) || (TargetExists && IsMissing(Target.RealPath));
}
