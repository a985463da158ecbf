using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>A file's next content, written beside it. Until <see cref="Apply"/> the old file is untouched.</summary>
internal sealed class StagedFile(Location target) : IStagedChange
{
    private readonly string _staged = HiddenNames.NewBeside(target.RealPath);
    private readonly string _backup = HiddenNames.NewBeside(target.RealPath);
    private Refill? _refill;
    private bool _isMoving;
    private bool _isMoved;
    private bool _keepsBackup;

    public Location Target { get; private set; } = target;

    private bool Replaces => Target.Kind == FileKind.File;

    public DiskStream Open()
    {
        if (Replaces)
        {
            Target.EnsureUnchanged();
            RefillNote.EnsureWhole(Target);

            // A rename would replace even a file that the user may not write.
            Platform.Current.OpenWrite(Target.RealPath).Dispose();

            // On overlayfs, that alone can give the file a new identity.
            FileStatus now = Target.Again().Status;
            Target = Target with { Status = Target.Status with { Device = now.Device, Number = now.Number, Names = now.Names } };
        }

        return Platform.Create(_staged, isPrivate: Replaces);
    }

    /// <summary>Puts the content on the disk and closes it. It is then opened anew, since some shares lose its end without an error.</summary>
    public void Finish(DiskStream stream, Action<Stream> verify)
    {
        long length = stream.Position;
        if (Replaces && !Platform.Current.TryInherit(Target, stream))
        {
            _refill = new Refill(Target, _staged, "a new file could not be given its owner and permissions");
        }

        Platform.Current.SyncAndClose(stream);
        using DiskStream written = Platform.Current.OpenRead(_staged, _staged);
        verify(written.Length == length ? written : throw Platform.NotAsWritten());
    }

    public void Prepare()
    {
        RefillNote.Remove(Target.RealPath);

        // Even the last change needs a way back, since its folder may fail to sync.
        if (Replaces && _refill is null && !Platform.Current.TryKeepAside(Target.RealPath, _backup))
        {
            Refill.CopyAside(Target, _backup);
        }
    }

    public void Apply()
    {
        _isMoving = _refill is null;
        if (!Replaces)
        {
            Platform.Current.Move(_staged, Target.RealPath);
        }
        else if (_refill is not null || !Platform.Current.TryReplace(_staged, Target.RealPath, _backup))
        {
            _isMoving = false;
            Platform.Current.Delete(_backup);
            (_refill ??= new Refill(Target, _staged, "no new file can take its place")).Apply();
            return;
        }

        _isMoved = true;
        Platform.Current.SyncName(Target.RealPath);
    }

    public void Undo()
    {
        _refill?.Undo();
        _keepsBackup = _isMoving;

        // A server can rename and still report an error, and Windows can fail between moving the old file aside and the new one in.
        if (_isMoved || (_isMoving && (IsMissing(_staged) || (Replaces && IsMissing(Target.RealPath)))))
        {
            if (Replaces)
            {
                Platform.Current.MoveOver(_backup, Target.RealPath);
            }
            else
            {
                Platform.Current.Delete(Target.RealPath);
            }

            // Either content is whole, should this not reach the disk.
            DiskException.IfPossible(() => Platform.Current.SyncName(Target.RealPath));
        }

        _keepsBackup = false;
    }

    public string WhereTheOldIs() =>
        Replaces ? $"the old content of '{Target.Given}' is in '{_refill?.Backup ?? _backup}'" : $"'{Target.Given}' is new";

    public string Unmask(string message) => message.Replace(_staged, Target.Given, StringComparison.Ordinal);

    public void CleanUp()
    {
        DiskException.IfPossible(() => Platform.Current.Delete(_staged));
        if (Replaces && !_keepsBackup)
        {
            DiskException.IfPossible(() => Platform.Current.Delete(_backup));
        }

        _refill?.CleanUp();
    }

    private static bool IsMissing(string path) => Platform.Current.StatusAt(path).Kind == FileKind.Missing;
}
