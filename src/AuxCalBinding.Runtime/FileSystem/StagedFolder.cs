using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>A new folder, filled under a hidden name so that it appears whole.</summary>
internal sealed class StagedFolder(Location target) : IStagedChange
{
    private readonly string _staged = HiddenNames.NewBeside(target.RealPath);

    // One name in each folder, by which that folder is synced.
    private readonly Dictionary<string, string> _names = [];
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

        Platform.MakeFolder(Path.GetDirectoryName(path)!);
        using (DiskStream file = Platform.Create(path, isPrivate: false))
        {
            file.Write(content);
            Platform.Current.SyncAndClose(file);
        }

        using DiskStream written = Platform.Current.OpenRead(path, path);
        Platform.EnsureHolds(written, content);
        for (; path != _staged; path = Path.GetDirectoryName(path)!)
        {
            _names[Path.GetDirectoryName(path)!] = path;
        }
    }

    public void Prepare()
    {
        foreach (string path in _names.Values)
        {
            Platform.Current.SyncName(path);
        }
    }

    public void Apply()
    {
        Platform.Current.Move(_staged, target.RealPath);
        _isApplied = true;
        Platform.Current.SyncName(target.RealPath);
    }

    public void Undo()
    {
        if (_isApplied)
        {
            Platform.Current.Move(target.RealPath, _staged);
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
