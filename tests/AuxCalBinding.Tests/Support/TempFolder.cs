namespace AuxCalBinding.Tests;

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

    // Git leaves files that Windows will not delete as they are.
    public void Dispose()
    {
        foreach (string file in OperatingSystem.IsWindows() ? Directory.GetFiles(Root, "*", SearchOption.AllDirectories) : [])
        {
            File.SetAttributes(file, FileAttributes.Normal);
        }

        Directory.Delete(Root, recursive: true);
    }
}
