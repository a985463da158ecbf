namespace AuxCalBinding.Runtime;

/// <summary>A file's next content, written beside it. Until <see cref="Apply"/> the old file is untouched.</summary>
internal sealed class StagedFile(Location target) : IStagedChange
{
    private const int BufferSize = 1 << 16;

    private readonly string _staged = Transaction.HiddenBeside(target.RealPath);
    private readonly string _backup = Transaction.HiddenBeside(target.RealPath);
    private bool _isInherited = true;
    private bool _isApplied;
    private bool _keepsBackup;

    public Location Target => target;

    private bool Replaces => target.Kind == FileKind.File;

    public FileStream Open()
    {
        if (Replaces)
        {
            // A rename would replace even a file that the user may not write.
            File.OpenHandle(target.RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
        }

        return Create(_staged, isPrivate: Replaces);
    }

    public void Finish(FileStream stream)
    {
        stream.Flush();
        _isInherited = !Replaces || Platform.Current.TryInherit(target, _staged, stream.SafeFileHandle);
        if (!_isInherited && target.Status.Names > 1)
        {
            throw new IOException("it has other hard links, and a new file could not be given its owner and permissions");
        }

        stream.Flush(flushToDisk: true);
    }

    public void Apply(bool isLast)
    {
        if (!Replaces)
        {
            File.Move(_staged, target.RealPath, overwrite: false);
        }
        else if (_isInherited)
        {
            File.Replace(_staged, target.RealPath, isLast && !OperatingSystem.IsWindows() ? null : _backup, ignoreMetadataErrors: true);
        }
        else
        {
            // Only the system's administrator may give a file away, so another user's file is kept and filled anew.
            using (FileStream backup = Create(_backup, isPrivate: true))
            {
                Pour(target.RealPath, backup);
            }

            _isApplied = true;
            Refill(_staged);
        }

        _isApplied = true;
    }

    public void Undo()
    {
        // Windows can fail between moving the old file aside and moving the new one in.
        if (!_isApplied && (!Replaces || File.Exists(target.RealPath)))
        {
            return;
        }

        _keepsBackup = true;
        if (!Replaces)
        {
            File.Delete(target.RealPath);
        }
        else if (_isInherited)
        {
            File.Move(_backup, target.RealPath, overwrite: true);
        }
        else
        {
            Refill(_backup);
        }

        _keepsBackup = false;
    }

    public string WhereTheOldIs() => $"the old content of '{target.Given}' is in '{_backup}'";

    public string Unmask(string message) => message.Replace(_staged, target.Given, StringComparison.Ordinal);

    public void CleanUp()
    {
        File.Delete(_staged);
        if (!_keepsBackup)
        {
            File.Delete(_backup);
        }
    }

    private static FileStream Create(string path, bool isPrivate)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(path, options);
    }

    private static void Pour(string from, FileStream to)
    {
        using FileStream source = File.OpenRead(from);
        source.CopyTo(to, BufferSize);
        to.SetLength(to.Position);
        to.Flush(flushToDisk: true);
    }

    private void Refill(string from)
    {
        using var file = new FileStream(target.RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        Pour(from, file);
    }
}
