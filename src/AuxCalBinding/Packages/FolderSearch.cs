namespace AuxCalBinding;

/// <summary>Walks a folder for whatever may be an AUX_CAL product, in ordinal order.</summary>
internal static class FolderSearch
{
    /// <summary>A folder that is named as a product is one even if it has lost its manifest, unless it only wraps another.</summary>
    public static bool IsProduct(string folder) =>
        File.Exists(Path.Join(folder, SafeLayout.Manifest))
        || (ProductNames.IsSafeFolder(folder) && !Directory.EnumerateDirectories(folder).Any(ProductNames.IsSafeFolder));

    public static IEnumerable<Candidate> Candidates(string folder, string productType, bool includeXml) =>
        Walk(Path.TrimEndingDirectorySeparator(folder), productType, includeXml, []);

    private static IEnumerable<Candidate> Walk(string folder, string productType, bool includeXml, HashSet<string> visited)
    {
        try
        {
            // A link can lead back to a folder above.
            return !visited.Add(FolderTree.RealPath(folder)) ? []
                : IsProduct(folder) ? [new Candidate(folder)]
                : Directory
                    .GetFileSystemEntries(folder)
                    .Order(StringComparer.Ordinal)
                    .SelectMany(path => Consider(path, productType, includeXml, visited));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [new Candidate(folder) { Failure = failure }];
        }
    }

    private static IEnumerable<Candidate> Consider(string path, string productType, bool includeXml, HashSet<string> visited)
    {
        string name = Path.GetFileName(path);
        bool isXml = name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
        return name.StartsWith('.') || ArchiveTree.IsLitter(name) || ProductNames.IsOfAnotherType(name, productType) ? []
            : Directory.Exists(path) ? Walk(path, productType, includeXml, visited)
            : isXml && !includeXml ? []
            : [new Candidate(path) { IsXml = isXml }];
    }
}
