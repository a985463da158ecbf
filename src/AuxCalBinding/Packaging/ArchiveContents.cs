using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging;

/// <summary>Groups the file names of an archive into SAFE products and files that belong to no product.</summary>
internal sealed class ArchiveContents
{
    public ArchiveContents(IEnumerable<string> names)
    {
        HashSet<string> folders = [.. names.Select(FindProductFolder).OfType<string>()];
        string[] filesOutsideProducts = [.. names.Where(name => !IsInAnyFolder(name, folders))];
        IEnumerable<string> nestedArchives = filesOutsideProducts.Where(ArchiveFormatDetector.HasArchiveExtension);
        Products = FileTree.SortNames(folders.Concat(nestedArchives));
        StandaloneFiles = [.. filesOutsideProducts.Where(name => !ArchiveFormatDetector.HasArchiveExtension(name))];
    }

    /// <summary>
    /// The product folders, and the nested archives outside them. A folder's name ends with a slash, or is empty for the top of the
    /// archive.
    /// </summary>
    public string[] Products { get; }

    /// <summary>The files that are neither in a product folder nor named as an archive.</summary>
    public string[] StandaloneFiles { get; }

    /// <summary>Whether an item of <see cref="Products"/> is a folder rather than a nested archive.</summary>
    public static bool IsFolder(string product) => product.Length == 0 || product.EndsWith('/');

    private static bool IsInAnyFolder(string name, HashSet<string> folders)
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

    /// <summary>Returns the product's folder if a file is a manifest or an auxiliary data file, and otherwise null.</summary>
    private static string? FindProductFolder(string name)
    {
        string file = name[(name.LastIndexOf('/') + 1)..];
        string folder = name[..^file.Length];
        bool isDataFile = ProductNames.IsDataFile(file) && ("/" + folder).EndsWith("/" + SafeLayout.DataFolder, StringComparison.Ordinal);
        if (file == SafeLayout.Manifest)
        {
            return folder;
        }

        return isDataFile ? folder[..^SafeLayout.DataFolder.Length] : null;
    }
}
