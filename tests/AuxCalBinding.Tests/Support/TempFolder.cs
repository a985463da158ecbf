namespace AuxCalBinding.Tests.Support;

/// <summary>A folder for one test. By default its name has a space and an accent, as users' folders do.</summary>
internal sealed class TempFolder(string prefix = "auxcal tést ") : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory(prefix).FullName;

    public string this[string name] => Path.Join(Root, name.Replace('/', Path.DirectorySeparatorChar));

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public string[] Entries() => [.. Directory.GetFileSystemEntries(Root).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    /// <summary>Every name below the folder, with a file's digest or a link's target. Links are not followed.</summary>
    public SortedDictionary<string, string> Snapshot()
    {
        SortedDictionary<string, string> entries = new(StringComparer.Ordinal);
        Add(new DirectoryInfo(Root), "");
        return entries;

        void Add(DirectoryInfo folder, string prefix)
        {
            foreach (FileSystemInfo entry in folder.GetFileSystemInfos())
            {
                entries[prefix + entry.Name] =
                    entry.LinkTarget is { } target ? $"link to {target}"
                    : entry is FileInfo ? Digest(File.ReadAllBytes(entry.FullName))
                    : "folder";
                if (entry is DirectoryInfo { LinkTarget: null } inner)
                {
                    Add(inner, $"{prefix}{entry.Name}/");
                }
            }
        }
    }

    /// <summary>The names that an action adds, removes or changes.</summary>
    public string[] ChangesBy(Action action)
    {
        SortedDictionary<string, string> before = Snapshot();
        action();
        SortedDictionary<string, string> after = Snapshot();
        return [.. before.Except(after).Concat(after.Except(before)).Select(entry => entry.Key).Distinct().Order(StringComparer.Ordinal)];
    }

    public static string Digest(byte[] bytes) => Convert.ToHexString(System.IO.Hashing.XxHash64.Hash(bytes));

    // Git creates read-only files, which Windows refuses to delete.
    public void Dispose()
    {
        foreach (string file in OperatingSystem.IsWindows() ? Directory.GetFiles(Root, "*", SearchOption.AllDirectories) : [])
        {
            File.SetAttributes(file, FileAttributes.Normal);
        }

        Directory.Delete(Root, recursive: true);
    }
}
