using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>A new folder that is filled under a hidden name and then renamed, so that it appears with all its files at once.</summary>
internal sealed class StagedFolder(ResolvedPath target) : IStagedChange
{
    private readonly string _stagedPath = HiddenFileNames.NewTemporaryPath(target.RealPath);

    // The path of one entry in each staged folder. Syncing one directory entry syncs the whole folder that holds it.
    private readonly Dictionary<string, string> _entryByFolder = [];
    private bool _hasRenamed;

    public ResolvedPath Target => target;

    /// <summary>Writes, syncs and verifies a file. Its path may come from an archive, so it is checked to stay inside the folder.</summary>
    public void AddFile(string relativePath, ReadOnlySpan<byte> content)
    {
        string path = Path.GetFullPath(relativePath, _stagedPath);
        if (!path.StartsWith(_stagedPath + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw new IOException($"the name '{relativePath}' leads out of the folder");
        }

        Platform.CreateFolder(Path.GetDirectoryName(path)!);
        using (DiskStream file = Platform.CreateNewFile(path, isPrivate: false))
        {
            file.Write(content);
            Platform.Current.SyncAndClose(file);
        }

        using DiskStream written = Platform.Current.OpenRead(path, path);
        ReadBackCheck.EnsureContent(written, content);
        for (string entry = path; entry != _stagedPath; entry = Path.GetDirectoryName(entry)!)
        {
            _entryByFolder[Path.GetDirectoryName(entry)!] = entry;
        }
    }

    public void Prepare()
    {
        foreach (string entry in _entryByFolder.Values)
        {
            Platform.Current.SyncDirectoryEntry(entry);
        }
    }

    public void Apply()
    {
        Platform.Current.Move(_stagedPath, target.RealPath);
        _hasRenamed = true;
        Platform.Current.SyncDirectoryEntry(target.RealPath);
    }

    public void Undo()
    {
        if (_hasRenamed)
        {
            Platform.Current.Move(target.RealPath, _stagedPath);
        }
    }

    public string DescribeRecovery() => $"'{target.DisplayPath}' is new";

    public string ReplaceHiddenPath(string message) => message.Replace(_stagedPath, target.DisplayPath, StringComparison.Ordinal);

    public void CleanUp()
    {
        if (Directory.Exists(_stagedPath))
        {
            Directory.Delete(_stagedPath, recursive: true);
        }
    }
}
