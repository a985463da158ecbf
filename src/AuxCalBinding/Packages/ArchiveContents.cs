namespace AuxCalBinding;

/// <summary>Finds products among the names in an archive.</summary>
internal static class ArchiveContents
{
    private const int DeepestNesting = 3;

    /// <summary>Gives the products' folders, each with a final slash or empty for the top, and the archives outside those.</summary>
    public static string[] ProductsAmong(IEnumerable<string> names)
    {
        HashSet<string> folders = [.. names.Select(ProductFolderOf).OfType<string>()];
        IEnumerable<string> archives = names.Where(name =>
            ArchiveTree.HasArchiveExtension(name) && !folders.Any(folder => name.StartsWith(folder, StringComparison.Ordinal))
        );
        return [.. folders.Concat(archives).Order(StringComparer.Ordinal)];
    }

    public static bool IsFolder(string product) => product.Length == 0 || product.EndsWith('/');

    /// <summary>Splits a path after the part that is a file; the rest, if any, would lie inside it.</summary>
    public static (string File, string Inside)? SplitAtFile(string path)
    {
        for (
            string? file = Path.TrimEndingDirectorySeparator(path);
            !string.IsNullOrEmpty(file) && !Directory.Exists(file);
            file = Path.GetDirectoryName(file)
        )
        {
            if (File.Exists(file))
            {
                return (file, Path.GetRelativePath(file, path).Replace('\\', '/').Trim('/') is not "." and string inside ? inside : "");
            }
        }

        return null;
    }

    /// <summary>Opens an archive in memory that lies inside <paramref name="depth"/> others. The bound stops one that contains itself.</summary>
    public static ArchiveTree OpenNested(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits, int depth) =>
        depth < DeepestNesting
            ? ArchiveTree.Open(bytes, path, limits)
            : throw new DocumentFormatException(
                Finding.InFile(path, XmlRules.Limit, $"archives are nested more than {DeepestNesting} deep; unpack the outer ones")
            );

    private static string? ProductFolderOf(string name)
    {
        string file = name[(name.LastIndexOf('/') + 1)..];
        string folder = name[..^file.Length];
        bool isData =
            file.Contains("aux-", StringComparison.Ordinal)
            && file.EndsWith(".xml", StringComparison.Ordinal)
            && ("/" + folder).EndsWith("/" + SafeLayout.DataFolder, StringComparison.Ordinal);
        return file == SafeLayout.Manifest ? folder
            : isData ? folder[..^SafeLayout.DataFolder.Length]
            : null;
    }
}
