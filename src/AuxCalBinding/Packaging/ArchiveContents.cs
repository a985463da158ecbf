using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>Sorts the names in an archive into products and the rest.</summary>
internal sealed class ArchiveContents
{
    public ArchiveContents(IEnumerable<string> names)
    {
        HashSet<string> folders = [.. names.Select(ProductFolderOf).OfType<string>()];
        ILookup<bool, string> outside = names.Where(name => !LiesInAny(name, folders)).ToLookup(FileSigns.HasArchiveExtension);
        Products = [.. folders.Concat(outside[true]).Order(StringComparer.Ordinal)];
        LooseFiles = [.. outside[false]];
    }

    /// <summary>The products' folders, each with a final slash or empty for the top, and the archives outside those.</summary>
    public string[] Products { get; }

    /// <summary>The other files outside those folders.</summary>
    public string[] LooseFiles { get; }

    public static bool IsFolder(string product) => product.Length == 0 || product.EndsWith('/');

    private static bool LiesInAny(string name, HashSet<string> folders)
    {
        int end = 0;
        while (!folders.Contains(name[..end]))
        {
            end = name.IndexOf('/', end) + 1;
            if (end == 0)
            {
                return false;
            }
        }

        return true;
    }

    private static string? ProductFolderOf(string name)
    {
        string file = name[(name.LastIndexOf('/') + 1)..];
        string folder = name[..^file.Length];
        bool isData = ProductNames.IsDataFile(file) && ("/" + folder).EndsWith("/" + SafeLayout.DataFolder, StringComparison.Ordinal);
        return file == SafeLayout.Manifest ? folder
            : isData ? folder[..^SafeLayout.DataFolder.Length]
            : null;
    }
}
