namespace AuxCalBinding.Runtime;

/// <summary>A new folder, filled under a hidden name so that it appears whole.</summary>
internal sealed class StagedFolder(Location target) : IStagedChange
{
    private readonly string _staged = Transaction.HiddenBeside(target.RealPath);
    private bool _isApplied;

    public Location Target => target;

    /// <summary>Adds a file, whose name may come from an archive and so is not trusted to stay inside.</summary>
    public void Add(string name, ReadOnlySpan<byte> content)
    {
        string path = Path.GetFullPath(name, _staged);
        if (!path.StartsWith(_staged + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw new IOException($"the name '{name}' leads out of the folder");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        file.Write(content);
        file.Flush(flushToDisk: true);
    }

    public void Apply(bool isLast)
    {
        Directory.Move(_staged, target.RealPath);
        _isApplied = true;
    }

    public void Undo()
    {
        if (_isApplied)
        {
            Directory.Move(target.RealPath, _staged);
        }
    }

    public string WhereTheOldIs() => $"'{target.Given}' is new";

    public string Unmask(string message) => message.Replace(_staged, target.Given, StringComparison.Ordinal);

    public void CleanUp()
    {
        if (Directory.Exists(_staged))
        {
            Directory.Delete(_staged, recursive: true);
        }
    }
}
